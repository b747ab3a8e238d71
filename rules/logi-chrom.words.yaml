# docs/protocols.md describes the format.
format: 1

words:
  change_area: [изменение сигнала]  # the method takes the change of the area alone
  DL-241-28: [диодно-матричный, с диодной матрицей]
  Laura: [Лаура]
