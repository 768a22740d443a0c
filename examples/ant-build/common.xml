<project name="common">
  <property name="version" value="1.2"/>
  <fileset id="texts" dir="." includes="*.txt"/>

  <filterchain id="stamp">
    <replacetokens><token key="VERSION" value="${version}"/></replacetokens>
    <expandproperties/>
  </filterchain>

  <target name="inheriting">
    <copy file="about.txt" tofile="out/inherited.txt"><filterchain refid="expand"/></copy>
  </target>

  <target name="imported">
    <copy file="about.txt" tofile="out/imported-${ant.project.name}.txt">
      <filterchain><trim/></filterchain>
    </copy>
  </target>
</project>
