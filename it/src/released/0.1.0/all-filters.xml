<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE filterchain [<!ENTITY mark "&#187;"><!ENTITY tidy "<trim/><ignoreblank/>">]>
<filterchain xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="filterchain.xsd">
  <typedef name="first" classname="org.apache.tools.ant.filters.HeadFilter"/>
  <concatfilter prepend="in/header.txt"/>
  <striplinecomments><comment value="#"/><comment>;</comment></striplinecomments>
  <stripjavacomments/>
  <expandproperties defaults="true" escape="JSON">
    <propertyset><propertyref prefix="app."/><globmapper from="app.*" to="*"/></propertyset>
  </expandproperties>
  <replacetokens begintoken="@" propertiesresource="values.properties"><token key="V" value="${v}"/></replacetokens>
  <filterchain id="inner"><tabstospaces tablength="2"/>&tidy;</filterchain>
  <TokenFilter delimOutput="\n">
    <linetokenizer/>
    <replaceregex pattern="(\w+)=(\w+)" replace="\2=\1" flags="gi"/>
    <replacestring from="two" to="2"/>
    <deletecharacters chars="\t!"/>
    <containsregex pattern="."/>
  </TokenFilter>
  <filterreader classname="org.apache.tools.ant.filters.LineContains">
    <param type="negate" value="true"/><param type="contains" value="drop"/>
  </filterreader>
  <linecontainsregexp casesensitive="no"><regexp pattern="[A-Z]"/></linecontainsregexp>
  <sortfilter reverse="yes"/><uniqfilter/><first lines="1K"/><tailfilter lines="-1" skip="0"/>
  <scriptfilter language="javascript" manager="bsf"><![CDATA[if (self.token == "") return; self.token += "."]]></scriptfilter>
  <prefixlines prefix="&mark; "/><suffixlines suffix=" $$"/><escapeunicode/><fixcrlf eol="unix"/>
</filterchain>
