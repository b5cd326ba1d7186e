# The sample rules of Pretkalniņa and others (2012), figure 2.
PAPER = """<rules language="lv"><obligatory>
<str find="à" replace="ā"/><str find="ah" replace="ā"/><str find="w" replace="v"/>
<str find="tsch" replace="č"/><str find="sch" replace="š"/><str find="ees" replace="ies" match="end"/>
</obligatory><optional>
<str find="ro" replace="v"/><str find="a" replace="ā"/>
<str find="l" sensitive="yes"><replace>I</replace><replace>J</replace></str>
</optional></rules>"""
