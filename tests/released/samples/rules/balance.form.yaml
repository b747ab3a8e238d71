# An invented form that uses every block and reference.
format: 1
blocks:
  - heading: Particulars // Сведения
  - text: <title method>, <method>
  - fields:
      Serial number // Заводской номер: <instrument.serial>
      Software // ПО: <software.name>; <software.version>
      Year // Год: <year date>
      Laboratory // Лаборатория: <laboratory.name or instrument.owner>
      Cells // Датчики: <cells.type>
      Standards // Средства: <standards>
      Sticker // Наклейка: <certificate.sticker>
    blanks: no
  - checks: preconditions
  - for_each: cells
    band: <title type>
    table:
      - Check // Проверка | Value // Значение | Limit // Норма | Result // Итог
      - Noise // Шум | <value noise> | <limit noise> | <result noise>
      - Area // Площадь | <mean runs.area> | <sum runs.area> | <sd runs.area>; <rsd runs.area>
  - for_each: cells
    blocks:
      - readings: runs
        statistics: sum, mean, sd, rsd
