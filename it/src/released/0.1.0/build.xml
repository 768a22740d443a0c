<?xml version="1.0"?>
<!DOCTYPE project SYSTEM "project.dtd">
<project name="released" default="all" basedir=".">
  <property name="v" value="1.0"/>
  <property file="values.properties" prefix="file"/>
  <property file="absent.properties"/>
  <property name="out" location="built"/>
  <patternset id="text"><include name="**/*.txt"/><exclude name="header.txt"/></patternset>
  <filterchain id="stamp"><replacetokens><token key="V" value="${v}"/></replacetokens><containsstring contains="1"/></filterchain>
  <target name="prepare"><mkdir dir="${out}"/><tstamp><format property="year" pattern="yyyy"/></tstamp></target>
  <target name="copy" depends="prepare">
    <copy todir="${out}" overwrite="true">
      <fileset dir="in"><patternset refid="text"/></fileset>
      <regexpmapper from="(.*)\.txt" to="\1.out"/>
      <filterchain refid="stamp"/>
    </copy>
    <move file="${out}/a.out" tofile="${out}/moved.out"/>
  </target>
  <target name="never" if="unset"><javac/></target>
  <target name="all" depends="copy, never" unless="skip">
    <loadfile property="loaded" srcfile="${out}/moved.out"><filterchain><striplinebreaks/></filterchain></loadfile>
    <loadproperties srcfile="values.properties" prefix="p"><filterchain><linecontains><contains value="NAME"/></linecontains></filterchain></loadproperties>
    <concat destfile="${out}/all" fixlastline="yes"><header>${year}</header><filelist dir="${out}" files="moved.out sub/b.out"/><string value="end"/></concat>
    <echo file="${out}/all" append="true" message="${loaded} ${p.NAME} ${file.both}${line.separator}"/>
    <concat><file file="${out}/all"/></concat>
  </target>
</project>
