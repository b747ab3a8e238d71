<?xml version="1.0" encoding="utf-8"?>
<application xmlns="urn://fgis-arshin.gost.ru/module-verifications/import/2020-06-19">
  <result>
    <miInfo>
      <singleMI>
        <mitypeNumber>00000-17</mitypeNumber>
        <manufactureNum>0412</manufactureNum>
        <modification>Нет модификации</modification>
      </singleMI>
    </miInfo>
    <signCipher>АБВ</signCipher>
    <miOwner>ООО «Пример»</miOwner>
    <vrfDate>2025-03-12</vrfDate>
    <validDate>2026-03-11</validDate>
    <type>2</type>
    <calibration>false</calibration>
    <applicable>
      <stickerNum>00000000001</stickerNum>
      <signPass>false</signPass>
      <signMi>false</signMi>
    </applicable>
    <docTitle>ВЫМ 1-2020 «Вымышленные весы»</docTitle>
    <metrologist>Фамилия И. О.</metrologist>
    <means>
      <mis>
        <mi>
          <typeNum>00001-20</typeNum>
          <manufactureNum>0057</manufactureNum>
        </mi>
      </mis>
    </means>
    <conditions>
      <temperature>21,5 °С</temperature>
      <pressure>751 мм рт. ст.</pressure>
      <hymidity>45 %</hymidity>
    </conditions>
    <structure>Датчики: Грубый, first</structure>
    <additional_info>Протокол поверки № 17/25</additional_info>
  </result>
</application>
