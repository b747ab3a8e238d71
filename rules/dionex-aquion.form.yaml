# The fields and the tables of the example in appendix 3. docs/documents.md describes the format.
# Its columns for the peak's name and height are left out: the method uses neither.
format: 1
blocks:
  - fields:
      Owner // Владелец прибора: <instrument.owner>
      Owner's tax number // ИНН владельца: <instrument.owner_tax_number>
      Instrument // Прибор: Dionex Aquion ion chromatograph; <instrument.modification> // Хроматограф ионный Dionex Aquion; <instrument.modification>
      Software version // Версия ПО: <software.name> <software.version>
      Software checksum // Цифровой идентификатор ПО: <software.checksum>
      Serial number // Серийный номер прибора: <instrument.serial>
      Method // Методика поверки: <method>
      Ambient conditions // Условия окружающей среды: <conditions.temperature>; <conditions.humidity>; <conditions.pressure>; <conditions.voltage>; <conditions.frequency>
      Standards used // Средства поверки: <standards>
      External inspection // Внешний осмотр: <result inspection>
      Identity of the software // Идентификация ПО: <result software>
  - for_each: detectors
    blocks:
      - fields:
          Detector // Детектор: <title type>
          Detector's serial number // Серийный номер детектора: <serial>
          Operating conditions // Условия измерений: eluent — <baseline.eluent or solution.eluent>; flow <baseline.flow>; volume injected <solution.volume>
            // элюент — <baseline.eluent or solution.eluent>; расход <baseline.flow>; объём пробы <solution.volume>
      - fields:
          Control solution // Контрольный раствор: <solution.substance>; <solution.concentration>
          Length of the baseline // Длительность записи нулевого сигнала: <baseline.duration>
          Time between the series // Время между сериями: <repeat.after>
        blanks: no
      - table:
          - Characteristic // Характеристика | Value found // Полученное значение | Value allowed // Допустимое значение
          - RSD of retention time // ОСКО по времени удерживания | <value rsd_time> | <limit rsd_time>
          - RSD of peak area // ОСКО по площади пика | <value rsd_area> | <limit rsd_area>
          - Noise in a 20 s window // Шум в окне 20 с | <value noise> | <limit noise>
          - Drift // Дрейф | <value drift> | <limit drift>
          - Change of peak area over 8 hours // Изменение площади пика за 8 часов | <value change_area> | <limit change_area>
      - heading: First series // Первая серия
      - readings: injections
        statistics: sum, mean, rsd
      - heading: Second series // Вторая серия
      - readings: repeat.injections
        statistics: sum, mean, rsd
