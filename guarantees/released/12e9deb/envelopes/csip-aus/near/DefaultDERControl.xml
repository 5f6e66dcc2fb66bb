<?xml version="1.0" encoding="UTF-8"?>
<DefaultDERControl xmlns="urn:ieee:std:2030.5:ns" xmlns:csipaus="https://csipaus.org/ns">
  <mRID>469DECDF806FCFC06788498DCE6ED233</mRID>
  <description>FairFeeder default</description>
  <version>0</version>
  <DERControlBase>
    <csipaus:opModImpLimW>
      <multiplier>0</multiplier>
      <value>7457</value>
    </csipaus:opModImpLimW>
    <csipaus:opModExpLimW>
      <multiplier>0</multiplier>
      <value>3797</value>
    </csipaus:opModExpLimW>
  </DERControlBase>
</DefaultDERControl>
