<?xml version="1.0" encoding="UTF-8"?>
<DefaultDERControl xmlns="urn:ieee:std:2030.5:ns" xmlns:csipaus="https://csipaus.org/ns">
  <mRID>92A85CCDA8097538ABA5F48532686C33</mRID>
  <description>FairFeeder default</description>
  <version>0</version>
  <DERControlBase>
    <csipaus:opModImpLimW>
      <multiplier>0</multiplier>
      <value>6117</value>
    </csipaus:opModImpLimW>
    <csipaus:opModExpLimW>
      <multiplier>0</multiplier>
      <value>5540</value>
    </csipaus:opModExpLimW>
  </DERControlBase>
</DefaultDERControl>
