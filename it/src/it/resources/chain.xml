<filterchain>
  <prefixlines prefix="${mark}"/>
</filterchain>
