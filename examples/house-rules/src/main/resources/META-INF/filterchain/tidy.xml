<filterchain>
  <recipe summary="Removes the spaces at the ends of lines, and ends the last line.">
    <example chain="tidy" input="a  \nb" output="a\nb\n"/>
  </recipe>
  <replaceregex pattern="[ \t]+$" replace=""/>
  <ensurenewline/>
</filterchain>
