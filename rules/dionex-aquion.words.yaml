# docs/protocols.md describes the format.
format: 1

words:
  software.matches_type_description: [описанию типа]
  solution.substance: [вещество, контрольный раствор]
  change_area: [СКО площади через, изменение сигнала]  # the first is how the method's example protocol has it
