<document producer="FineReader"><page width="900" height="900"><block><text><par>
<line l="50" t="50" r="400" b="70"><formatting bold="1"><charParams l="50" t="50" r="70" b="70" charConfidence="90">o</charParams><charParams l="70" t="50" r="90" b="70">x</charParams></formatting>
<formatting superscript="true"><charParams l="90" t="50" r="95" b="60">2</charParams><charParams l="95" t="50" r="99" b="70"> </charParams></formatting></line>
<line l="70" t="80" r="400" b="100"><formatting italic="1">a beast of</formatting><formatting> bur-</formatting></line>
<line l="500" t="50" r="800" b="70"><formatting>den</formatting></line></par></text></block></page></document>
