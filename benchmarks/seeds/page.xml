<PcGts><Page imageWidth="900" imageHeight="900"><SeparatorRegion><Coords points="450,40 452,800"/></SeparatorRegion>
<TextRegion><Coords points="50,50 400,100"/><TextLine custom="textStyle {offset:0; length:3; bold:true;}"><Coords points="50,50 400,70"/>
<Word><Coords><Point x="50" y="50"/><Point x="110" y="70"/></Coords><TextEquiv index="1" conf="0.9"><Unicode>oak</Unicode></TextEquiv><TextStyle italic="1"/></Word>
<TextEquiv><Unicode>oak a tree</Unicode></TextEquiv></TextLine></TextRegion>
<TableRegion><TableCell row="0" col="0"><Coords points="50,200 200,220"/><TextEquiv><Unicode>ox</Unicode></TextEquiv></TableCell>
<TableCell row="0" col="1"><Coords points="250,200 400,220"/><TextEquiv><Unicode>beast</Unicode></TextEquiv></TableCell>
<TextRegion><Roles><TableCellRole rowIndex="1" columnIndex="0"/></Roles><Coords points="50,230 200,250"/><TextEquiv><Unicode>yew</Unicode></TextEquiv></TextRegion></TableRegion></Page></PcGts>
