package org.filterchain.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.abdera.i18n.text.CharUtils;
import org.apache.abdera.util.XmlRestrictedCharReader;
import org.apache.tools.ant.Project;
import org.filterchain.it.Command;
import org.filterchain.testing.Jars;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Users' own classes work at the extension points of Ant's manual. The tests run the command, whose
 * own class path does not have Ant.
 */
@Slow
class ForeignClassesIT {
  private static final String PACKAGE_AND_ANT_IMPORTS =
      "package my; import java.io.*; import org.apache.tools.ant.*; import"
          + " org.apache.tools.ant.filters.*; import org.apache.tools.ant.types.*;\n";

  @TempDir static Path folder;

  @BeforeAll
  static void buildJars() throws IOException {
    Files.copy(Jars.of(Project.class), folder.resolve("ant.jar"));
    Jars.build(
        folder.resolve("for-ant.jar"),
        Map.of(
            "my/Capitalize.java",
                PACKAGE_AND_ANT_IMPORTS
                    + "public class Capitalize implements TokenFilter.Filter { public String"
                    + " filter(String t) { return t.isEmpty() ? t : t.substring(0, 1).toUpperCase()"
                    + " + t.substring(1); } }",
            "my/Count.java",
                PACKAGE_AND_ANT_IMPORTS
                    + "public class Count extends TokenFilter.ChainableReaderFilter { int n; public"
                    + " void setFrom(int from) { n = from; } public String filter(String t) {"
                    + " return getProject().getProperty(\"p\") + n++ + t; } }",
            "my/Pairs.java",
                PACKAGE_AND_ANT_IMPORTS
                    + """
                    public class Pairs implements org.apache.tools.ant.util.Tokenizer {
                      public String getToken(Reader in) throws IOException { int a = in.read(), b = in.read(); return a < 0 ? null : "" + (char) a + (b < 0 ? "" : (char) b); }
                      public String getPostToken() { return "."; } }\
                    """,
            "my/Swap.java",
                PACKAGE_AND_ANT_IMPORTS
                    + """
                    public class Swap extends BaseParamFilterReader implements ChainableReader {
                      char from; public Swap() {} public Swap(Reader in) { super(in); }
                      public void setFrom(char c) { from = c; }
                      public Reader chain(Reader in) { Swap s = new Swap(in); s.from = from; return s; }
                      public int read() throws IOException {
                        if (getParameters() != null) { from = getParameters()[0].getValue().charAt(0); }
                        int c = in.read(); return c == from ? getProject().getProperty("p").charAt(0) : c; } }\
                    """),
        Jars.of(Project.class));
    Jars.build(
        folder.resolve("plain.jar"),
        Map.of(
            "p/P.java",
            Jars.stringFilter("unregistered", "token + '!'", ""),
            "my/Upper.java",
            "package my; import java.io.*; public class Upper extends FilterReader { public"
                + " Upper(Reader in) { super(in); } public int read() throws IOException { int"
                + " c = in.read(); return c < 0 ? c : Character.toUpperCase(c); } }",
            "my/Echo.java",
            """
            package my; import java.io.*; import java.util.*; import org.filterchain.spi.*;
            public class Echo extends FilterReader implements Parameterizable { public Echo(Reader in) { super(in); }
              public void setParameters(List<Param> all) { in = new StringReader(all.stream().map(p -> p.name() + "/" + p.type() + "/" + p.value()).toList().toString()); } }\
            """,
            "my/Repeat.java",
            """
            package my; public class Repeat implements java.util.function.UnaryOperator<String> { int times; String end = "";
              public class End { public void addText(String text) { end = text; } } public End createEnd() { return new End(); }
              public void setTimes(int n) { times = n; } public String apply(String t) { return t.repeat(times) + end; } }\
            """));
  }

  private static Command.Result apply(String typedef, String chain)
      throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("build.xml"),
        "<project><path id='cp'><fileset dir='.' includes='*.jar'/></path>"
            + (typedef.isEmpty()
                ? ""
                : "<typedef type='it' classname='" + typedef + "' classpathref='cp'/>")
            + "<filterchain id='c'>"
            + chain
            + "</filterchain></project>");
    return Command.filterchain(folder, "apply", "-f", "build.xml#c", "-Dp=P").input("ab cé").run();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
          """
          my.Capitalize ¦ <tokenfilter><stringtokenizer/><it/></tokenfilter>            ¦ Ab Cé
          my.Count      ¦ <tokenfilter><stringtokenizer/><it from='5'/></tokenfilter>   ¦ P5ab P6cé
          my.Count      ¦ <it byline='false'/>                                          ¦ P0ab cé
          my.Pairs      ¦ <tokenfilter><it/><trim/></tokenfilter>                       ¦ ab.c.é.
          my.Swap       ¦ <it from='b'/>                                                ¦ aP cé
          my.Repeat     ¦ <IT Times='2'><end>.</end></IT>                               ¦ ab céab cé.
          p.P           ¦ <it/>                                                         ¦ ab cé!
          ``            ¦ <filterreader classname='my.Swap' classpath='for-ant.jar:ant.jar'><param name='from' value='a'/></filterreader> ¦ Pb cé
          ``            ¦ <filterreader classname='my.Upper' classpath='cp'/>           ¦ AB CÉ
          ``            ¦ <filterreader classname='my.Upper'><classpath><pathelement path='plain.jar'/></classpath></filterreader>        ¦ AB CÉ
          ``            ¦ <filterreader classname='my.Echo' classpathref='cp'><param name='a' value='${p}'/><param type='t' value='v'/></filterreader> ¦ [a/null/P, null/t/v]
          """)
  void runs(String typedef, String chain, String output) throws IOException, InterruptedException {
    assertThat(apply(typedef, chain).quietOutput()).isEqualTo(output);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
          """
          my.Repeat        ¦ <it time='2'/>    ¦ Did you mean "times"?
          my.Repeat        ¦ <it times='two'/> ¦ times="two"
          my.Gone          ¦ <it/>             ¦ classname="my.Gone": there is no such class
          java.lang.Object ¦ <it/>             ¦ is not a filter, tokenizer or string filter
          ``               ¦ <filterreader classname='my.Swap' classpath='for-ant.jar'/> ¦ a class is missing: org.apache.tools.ant
          ``               ¦ <filterreader classname='my.Upper' classpathref='cp'><param name='a' value='b'/></filterreader> ¦ would ignore its param
          """)
  void refuses(String typedef, String chain, String message)
      throws IOException, InterruptedException {
    Command.Result result = apply(typedef, chain);
    assertThat(result.err()).startsWith("build.xml:1: ").contains(message);
    assertThat(result.exit()).isEqualTo(2);
  }

  @Test
  void runsAThirdPartysReader() throws IOException, InterruptedException {
    String pipe =
        "filterreader classname="
            + XmlRestrictedCharReader.class.getName()
            + " classpath='"
            + Jars.of(XmlRestrictedCharReader.class)
            + ":"
            + Jars.of(CharUtils.class)
            + "'";
    assertThat(
            Command.filterchain(folder, "apply", pipe)
                .input("a\u0001b\u0008 é\n")
                .run()
                .quietOutput())
        .isEqualTo("ab é\n");
  }
}
