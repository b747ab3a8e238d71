# An invented laboratory's words.
format: 1
words:
  площадь: [отклик, отклик пика]
  время удерживания: [выход, "t вых."]
  noise: [размах фона]
  rsd_area: [сходимость]
  instrument.serial: [инд. №]
ignore: [температура термостата, шифр]
minor: [лабораторный]
counted: [укол]
symbols:
  Z: уровень шумов
