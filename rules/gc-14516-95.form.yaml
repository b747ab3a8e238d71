# The fields and the five tables of appendix 2. docs/documents.md describes the format.
# Tables 3 and 4 gain a column that names the row, and tables 3 and 5 one for the limit.
format: 1
blocks:
  - fields:
      Owner // Владелец: <instrument.owner>
      Type of chromatograph // Тип хроматографа: <title method>; <instrument.modification>
      Detectors // Детекторы: <title detectors.type>
      Manufacturer // Изготовитель: <instrument.manufacturer>
      Year of manufacture // Год изготовления: <year instrument.manufactured>
      Serial number // Заводской номер: <instrument.serial>
      Names and numbers of the units // Наименования и номера блоков: <instrument.blocks>
      Method // Методика поверки: <method>
      Standards used // Средства поверки: <standards>
      External inspection // Внешний осмотр: <result inspection>
  - heading: Conditions // Условия поверки
  - fields:
      Air temperature // Температура окружающего воздуха: <conditions.temperature>
      Atmospheric pressure // Атмосферное давление: <conditions.pressure>
      Relative humidity // Относительная влажность: <conditions.humidity>
      Supply voltage and frequency // Напряжение и частота питания: <conditions.voltage>; <conditions.frequency>

  - heading: 1. Noise and drift of the baseline // 1. Уровень флуктуационных шумов и дрейф нулевого сигнала
  - for_each: detectors
    band: Detector <type>; length of the recording <baseline.duration> // Детектор <type>; длительность записи <baseline.duration>
    table:
      - Parameter // Наименование параметра | Value in the passport // Значение по паспорту | Actual value // Действительное значение
      - Noise // Уровень шумов | <limit noise> | <value noise>
      - Drift // Дрейф | <limit drift> | <value drift>

  - heading: 2. Detection limit // 2. Предел детектирования
  - for_each: detectors
    band: Detector <type>; concentration <detection.concentration>; volume <detection.volume>; noise <detection.noise>;
      attenuation <detection.attenuation>
      // Детектор <type>; концентрация <detection.concentration>; объём пробы <detection.volume>; шум <detection.noise>;
      коэффициент деления <detection.attenuation>
    table:
      - Output signal (peak height) // Значения выходного сигнала (высота пика) | Mean // Среднее арифметическое | Detection limit found // Полученный предел детектирования | Largest allowed // Наибольшее допустимое значение
      - <detection.injections.height or injections.height> | <mean detection.injections.height or injections.height> | <value detection_limit> | <limit detection_limit>

  - heading: 3. Standard deviation of the output signal // 3. Среднее квадратическое отклонение выходного сигнала
  - for_each: detectors
    band: Detector <type> // Детектор <type>
    table:
      - Signal // Сигнал | Values // Значения выходного сигнала | Mean // Среднее арифметическое | RSD // ОСКО | Limit // Норма
      - Height // Высота | <injections.height> | <mean injections.height> | <value rsd_height> | <limit rsd_height>
      - Time // Время | <injections.time> | <mean injections.time> | <value rsd_time> | <limit rsd_time>
      - Area // Площадь | <injections.area> | <mean injections.area> | <value rsd_area> | <limit rsd_area>

  - heading: 4. Change of the output signals over 48 hours // 4. Изменение выходных сигналов за 48 ч непрерывной работы
  - for_each: detectors
    band: Detector <type>; time between the series <repeat.after> // Детектор <type>; время между сериями <repeat.after>
    table:
      - Signal // Сигнал | Values // Значения выходного сигнала | Mean // Среднее арифметическое | Value in the passport // Значение по паспорту | Actual value // Действительное значение
      - Height // Высота | <repeat.injections.height> | <mean repeat.injections.height> | <limit change_height> | <value change_height>
      - Time // Время | <repeat.injections.time> | <mean repeat.injections.time> | <limit change_time> | <value change_time>
      - Area // Площадь | <repeat.injections.area> | <mean repeat.injections.area> | <limit change_area> | <value change_area>

  - heading: 5. Error of the division ratio // 5. Погрешность коэффициента деления выходного сигнала
  - for_each: attenuator
    table:
      - Nominal ratio // Номинальный коэффициент деления | Input voltage // Напряжение | Outputs // Показания | Error // Погрешность | Limit // Норма
      - <ratio> | <input> | <output> | <value attenuator_division> | <limit attenuator_division>
