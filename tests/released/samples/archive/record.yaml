# An invented record, typed in the many ways that a record may be.
format: 1
методика: ВЫМ 1-2020
verification: периодическая
number: 17/25
date: 12 марта 2025 г.
valid_until: 11.03.2026
instrument:
  serial: 0412
  owner: ООО «Пример»
  type_number: 00000-17
  modification: Нет модификации
certificate:
  sticker: 00000000001
conditions:
  temperature: 21,5 °С
  humidity: 45 %
  pressure: 751 мм рт. ст.
standards:
  - name: Термогигрометр
    valid_until: 2027-01-01
load: 1·10¹ гран
warmth: 1,5 °C
turns: 2
gain: 1,5
count_rate: 2 тик
adjusted: 2025-03-01
ladder: [3.2 g, 3100 mg, 3.3 g, 3.0 g, 3.4 g]
echo: 1; 2; 3
software:
  name: «WEIGH»
  version: 1.10
  checksum: ab 12
trace:
  file: signal.csv
  from: 0 s
  to: 40 s
look: {clean: да, whole: yes}
cells:
  - type: Грубый
    noise: 0,3 мВ
    runs: |
      No. | time, мин | area, mAU/s
      1   | 3,21      | 51 204
      2   | 3,20      | 51 377
    stated:
      noise: {value: 1.5 pA, limit: не более 2 пА}
  - type: first
    noise: 0.5 mV
    runs: {file: peaks.csv, rows: 1-3}
spares:
  - mass: 4 g
stated:
  verdict: пригоден
