<alto><Styles><TextStyle ID="b" FONTSTYLE="bold"/></Styles><Layout><Page WIDTH="900" HEIGHT="900"><GraphicalElement HPOS="450" VPOS="40" WIDTH="2" HEIGHT="700"/>
<TextLine HPOS="50" VPOS="50" WIDTH="300" HEIGHT="20"><String CONTENT="oak" STYLEREFS="b" HPOS="50" VPOS="50" WIDTH="60" HEIGHT="20" WC="0.9"/><String CONTENT="2" STYLE="superscript" HPOS="110" VPOS="50" WIDTH="8" HEIGHT="10"/><SP/>
<String CONTENT="tr" SUBS_TYPE="HypPart1" SUBS_CONTENT="tree" HPOS="130" VPOS="50" WIDTH="40" HEIGHT="20"/><HYP/></TextLine>
<TextLine HPOS="70" VPOS="80" WIDTH="300" HEIGHT="20"><String CONTENT="ee" SUBS_TYPE="HypPart2"/><String><Glyph CONTENT="a"/></String></TextLine>
<TextLine><String CONTENT="ox, a beast" HPOS="500" VPOS="50" WIDTH="200" HEIGHT="20"/></TextLine></Page></Layout></alto>
