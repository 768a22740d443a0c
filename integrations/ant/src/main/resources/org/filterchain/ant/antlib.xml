<?xml version="1.0" encoding="UTF-8"?>
<antlib>
  <typedef name="chain" classname="org.filterchain.ant.antlib.ChainElement"/>
</antlib>
