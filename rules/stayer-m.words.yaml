# docs/protocols.md describes the format.
format: 1

words:
  change_area: [изменение сигнала]  # the method takes the change of the area alone
  detection.suppression: [подавлением]
  detection.preconcentration: [предварительным концентрированием, концентрированием]
  DFL-203: [флуоресцентный]
  DAD-101: [с диодной матрицей]
  Аквилон-Стайер на базе МультиХром: [Аквилон-Стайер МультиХром, Аквилон-Стайер на основе МультиХром,
    Аквилон-Стайер на базе ПО МультиХром]
