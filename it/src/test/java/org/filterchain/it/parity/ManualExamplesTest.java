package org.filterchain.it.parity;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.tasks.Tasks;
import org.filterchain.tasks.build.BuildFile;
import org.filterchain.testing.Jars;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples of Ant's manual page on filter chains, each with the result that it states. */
class ManualExamplesTest {
  private static final String LINES = numbers(1, 60);

  @TempDir Path folder;

  private record Case(String chain, String input, String output) {}

  private static String numbers(int first, int last) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(line -> line + "\n")
        .collect(Collectors.joining());
  }

  private static String reader(String simpleName, String... params) {
    return "<filterreader classname='org.apache.tools.ant.filters."
        + simpleName
        + "'>"
        + Arrays.stream(params).map(param -> "<param " + param + "/>").collect(Collectors.joining())
        + "</filterreader>";
  }

  private static Stream<Case> eachOf(String input, String output, String... chains) {
    return Arrays.stream(chains).map(chain -> new Case(chain, input, output));
  }

  static Stream<Case> ranges() {
    return Stream.of(
            eachOf(
                "blee\n" + numbers(2, 10) + "blee\n",
                "blee\n",
                "<headfilter/><linecontains><contains value='blee'/></linecontains>"),
            eachOf(
                LINES,
                numbers(1, 15),
                "<headfilter lines='15'/>",
                reader("HeadFilter", "name='lines' value='15'")),
            eachOf(LINES, numbers(3, 17), "<headfilter lines='15' skip='2'/>"),
            eachOf(LINES, numbers(1, 2), "<headfilter lines='2'/>"),
            eachOf(LINES, numbers(1, 58), "<tailfilter lines='-1' skip='2'/>"),
            eachOf(LINES, numbers(3, 60), "<headfilter lines='-1' skip='2'/>"),
            eachOf(
                LINES,
                numbers(3, 58),
                "<headfilter lines='-1' skip='2'/><tailfilter lines='-1' skip='2'/>"),
            eachOf(LINES, numbers(59, 60), "<tailfilter lines='2'/>"),
            eachOf(
                LINES,
                numbers(46, 60),
                "<tailfilter lines='15'/>",
                reader("TailFilter", "name='lines' value='15'")),
            eachOf(
                LINES,
                numbers(11, 15),
                "<headfilter lines='15'/><tailfilter lines='5'/>",
                reader("HeadFilter", "name='lines' value='15'")
                    + reader("TailFilter", "name='lines' value='5'")),
            eachOf(LINES, numbers(49, 58), "<tailfilter lines='10' skip='2'/>"))
        .flatMap(cases -> cases);
  }

  static Stream<Case> lines() {
    String both = "<contains value='foo'/><contains value='bar'/>";
    return Stream.of(
            eachOf(
                "foo\nfoo bar\n",
                "foo bar\n",
                "<linecontains>" + both + "</linecontains>",
                reader(
                    "LineContains", "type='contains' value='foo'", "type='contains' value='bar'")),
            eachOf(
                "foo\nfoo bar\n",
                "foo\n",
                "<linecontains negate='true'>" + both + "</linecontains>",
                reader(
                    "LineContains",
                    "type='negate' value='true'",
                    "type='contains' value='foo'",
                    "type='contains' value='bar'")),
            eachOf(
                "foo\nbar\n",
                "foo\n",
                "<linecontainsregexp><regexp pattern='foo*'/></linecontainsregexp>",
                reader("LineContainsRegExp", "type='regexp' value='foo*'")),
            eachOf(
                "foo\nbar\n",
                "bar\n",
                "<linecontainsregexp negate='true'><regexp pattern='foo*'/></linecontainsregexp>",
                reader(
                    "LineContainsRegExp",
                    "type='negate' value='true'",
                    "type='regexp' value='foo*'")),
            eachOf(
                "a\nb",
                "Fooa\nFoob",
                "<prefixlines prefix='Foo'/>",
                reader("PrefixLines", "name='prefix' value='Foo'")),
            eachOf(
                "#\n--\nREM a\nrem b\n//\nREMAIN\n",
                "REMAIN\n",
                "<striplinecomments><comment value='#'/><comment value='--'/><comment value='REM"
                    + " '/><comment value='rem '/><comment value='//'/></striplinecomments>",
                reader(
                    "StripLineComments",
                    Stream.of("#", "--", "REM ", "rem ", "//")
                        .map(start -> "type='comment' value='" + start + "'")
                        .toArray(String[]::new))),
            eachOf("a", "a", "<concatfilter/>"),
            eachOf("a", "licence\na", "<concatfilter prepend='apache-license-java.txt'/>"))
        .flatMap(cases -> cases);
  }

  static Stream<Case> characters() {
    return Stream.of(
            eachOf("é", "\\u00e9", "<escapeunicode/>", reader("EscapeUnicode")),
            eachOf(
                "like teardrops in the ${weather}",
                "like teardrops in the rain",
                "<expandproperties/>",
                reader("ExpandProperties")),
            eachOf(
                "@DATE@",
                "January 2 1970",
                "<replacetokens><token key='DATE' value='${TODAY}'/></replacetokens>",
                reader("ReplaceTokens", "type='token' name='DATE' value='${TODAY}'")),
            eachOf(
                "@key@",
                "value",
                reader("ReplaceTokens", "type='propertiesfile' value='sample.properties'")),
            eachOf("a /* b */; // c", "a ; ", "<stripjavacomments/>", reader("StripJavaComments")),
            eachOf("a\r\nb\n", "ab", "<striplinebreaks/>", reader("StripLineBreaks")),
            eachOf("(a)\n", "a\n", reader("StripLineBreaks", "name='linebreaks' value='()'")),
            eachOf("\ta", "        a", "<tabstospaces/>", reader("TabsToSpaces")),
            eachOf("a\tb\r\n", "ab\n", "<deletecharacters chars='\\t\\r'/>"))
        .flatMap(cases -> cases);
  }

  static Stream<Case> tokens() {
    return Stream.of(
        new Case("<tokenfilter delimoutput='\\n'/>", "a\r\nb\rc", "a\nb\nc"),
        inTokenFilter("<ignoreblank/>", "a\n\nb", "a\nb"),
        inTokenFilter(
            "<filetokenizer/><replaceregex pattern='([\\n"
                + "\\r"
                + "]+[ \\t]*|^[ \\t]*)package' flags='s' replace='\\1//package'/>",
            "x\n package a\npackage b",
            "x\n //package a\npackage b"),
        inTokenFilter(
            "<stringtokenizer/><replaceregex pattern='(.+)' replace='[\\1]'/>", "a b", "[a] [b]"),
        inTokenFilter("<replacestring from='sun' to='moon'/>", "sun", "moon"),
        inTokenFilter("<containsstring contains='foo'/>", "foo\nbar\n", "foo\n"),
        inTokenFilter(
            "<replaceregex pattern='hello' replace='world' flags='gi'/>",
            "Hello HELLO",
            "world world"),
        inTokenFilter(
            "<containsregex pattern='(hello|world)' flags='i'/>",
            "Hello\nx\nWORLD\n",
            "Hello\nWORLD\n"),
        inTokenFilter(
            "<containsregex pattern='^ *SUITE\\(.*,\\s*(.*)\\s*\\).*' replace='void"
                + " register_\\1();'/>",
            "x\nSUITE(TestSuite, bits);\n",
            "void register_bits();\n"),
        inTokenFilter(
            "<deletecharacters chars='\\t'/><trim/><ignoreblank/>", " a\tb \n\t\n", "ab\n"));
  }

  static Stream<Case> scripts() {
    return Stream.of(
        inTokenFilter(
            "<scriptfilter language='javascript'>\n"
                + "self.setToken(self.getToken().toUpperCase());\n"
                + "</scriptfilter>",
            "a\n",
            "A\n"),
        new Case(
            "<scriptfilter language='beanshell'>if (self.getToken().indexOf(\"bad\") != -1) {"
                + " self.setToken(null); }</scriptfilter>",
            "good\nbad\n",
            "good\n"));
  }

  private static Case inTokenFilter(String parts, String input, String output) {
    return new Case("<tokenfilter>" + parts + "</tokenfilter>", input, output);
  }

  @ParameterizedTest
  @MethodSource({"ranges", "lines", "characters", "tokens"})
  void givesItsStatedResult(Case example) throws IOException {
    Files.writeString(folder.resolve("in"), example.input());
    Files.writeString(folder.resolve("sample.properties"), "key=value");
    Files.writeString(folder.resolve("apache-license-java.txt"), "licence\n");
    run(
        "<tstamp/><property name='weather' value='rain'/><loadfile srcFile='${src.file}'"
            + " property='result'><filterchain>"
            + example.chain()
            + "</filterchain></loadfile><echo file='out' message='${result}'/>");
    assertThat(Files.readString(folder.resolve("out"))).isEqualTo(example.output());
  }

  @Slow
  @ParameterizedTest
  @MethodSource("scripts")
  void aScriptGivesItsStatedResult(Case example) throws IOException {
    givesItsStatedResult(example);
  }

  @Slow
  @Test
  void loadsAClassesConstantsAsProperties() throws IOException {
    Jars.build(folder.resolve("k.jar"), Map.of("K.java", "class K { static final int N = 7; }"));
    run(
        """
        <copy tofile="foo.class"><zipentry zipfile="k.jar" name="K.class"/></copy>
        <loadproperties srcfile="foo.class" encoding="ISO-8859-1"><filterchain><classconstants/></filterchain></loadproperties>
        <loadproperties srcfile="foo.class" encoding="ISO-8859-1"><filterchain><classconstants/><prefixlines prefix="ini."/></filterchain></loadproperties>
        <echo file="out" message="${N} ${ini.N}"/>
        """);
    assertThat(folder.resolve("out")).hasContent("7 7");
  }

  private void run(String tasks) throws IOException {
    Path build = Files.writeString(folder.resolve("build.xml"), "<project>" + tasks + "</project>");
    Chain.Builder chains =
        Chain.builder().property("src.file", "in").property("TODAY", "January 2 1970");
    BuildFile.read(build)
        .run(List.of(), chains, Tasks.of(Chain.of()), OutputStream.nullOutputStream());
  }
}
