# Invented settings: the laboratory and its numbers are made up.
laboratory:
  name: ООО «Пример»
  stamp_cipher: АБВ
  verifier: Фамилия И. О.
standards:
  - name: Термогигрометр
    kind: instrument
    registry_number: 00001-20
    serial: 0057
