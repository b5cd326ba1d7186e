<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>
<w:p><w:pPr><w:pStyle w:val="A"/><w:sectPr/></w:pPr><w:r><w:rPr><w:b/></w:rPr><w:t>oak</w:t></w:r><w:r><w:rPr><w:position w:val="6"/></w:rPr><w:t>2</w:t></w:r>
<w:r><w:t> a tr</w:t><w:softHyphen/><w:br w:type="page"/><w:t>ee</w:t></w:r><w:del><w:r><w:t>x</w:t></w:r></w:del></w:p>
<w:tbl><w:tr><w:trPr><w:tblHeader/><w:gridBefore w:val="1"/></w:trPr><w:tc><w:tcPr><w:gridSpan w:val="2"/></w:tcPr><w:p><w:r><w:t>Word</w:t></w:r></w:p></w:tc></w:tr>
<w:tr><w:tc><w:p><w:r><w:t>ox</w:t></w:r></w:p></w:tc><w:tc><w:tcPr><w:vMerge/></w:tcPr><w:p><w:r><w:t>beast</w:t></w:r></w:p></w:tc></w:tr></w:tbl></w:body></w:document>
