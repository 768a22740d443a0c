<!-- Knows nothing of Filterchain. Run it with: ant -v -lib filterchain/ant -->
<project name="shop" default="all">
  <import file="common.xml"/>

  <filterchain id="expand"><expandproperties/></filterchain>

  <macrodef name="quote">
    <attribute name="as"/>
    <element name="more" optional="true"/>
    <sequential>
      <local name="note"/>
      <property name="note" value="local @{as}"/>
      <copy file="about.txt" tofile="out/macro-@{as}.txt">
        <filterchain><prefixlines prefix="@{as}: "/><expandproperties/></filterchain>
        <more/>
      </copy>
    </sequential>
  </macrodef>

  <presetdef name="publish">
    <copy file="about.txt">
      <filterchain><striplinecomments><comment value="#"/></striplinecomments></filterchain>
    </copy>
  </presetdef>

  <target name="part">
    <copy file="about.txt" tofile="out/${part}.txt">
      <filterchain><suffixlines suffix=" (${part})"/></filterchain>
      <filterchain refid="stamp"/>
    </copy>
  </target>

  <target name="all" depends="imported">
    <copy file="about.txt" tofile="out/refid.txt"><filterchain refid="stamp"/></copy>
    <quote as="a"/>
    <quote as="b"><more><filterchain><headfilter lines="1"/></filterchain></more></quote>
    <publish tofile="out/preset.txt"/>
    <antcall target="part"><param name="part" value="antcall"/></antcall>
    <subant target="part" buildpath="${basedir}"><property name="part" value="subant"/></subant>
    <ant antfile="common.xml" target="inheriting" inheritrefs="true">
      <property name="note" value="inherited"/>
    </ant>
    <parallel>
      <quote as="left"/>
      <quote as="right"/>
    </parallel>
    <loadfile property="first" srcfile="about.txt">
      <filterchain><headfilter lines="1"/><striplinebreaks/></filterchain>
    </loadfile>
    <echo file="out/loaded.txt" message="${first}"/>
    <!-- This one stays with Ant. -->
    <copy file="about.txt" tofile="out/ant.txt">
      <filterchain>
        <expandproperties><propertyset><propertyref prefix="ant."/></propertyset></expandproperties>
      </filterchain>
    </copy>
  </target>
</project>
