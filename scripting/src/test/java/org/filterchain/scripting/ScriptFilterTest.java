package org.filterchain.scripting;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.Chain;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptFilterTest {
  @TempDir Path folder;

  private static String run(Element script) {
    return Chain.builder()
        .property("a", "A")
        .property("b.c", "B")
        .add(script)
        .build()
        .apply("x\nbad\ny");
  }

  @Slow
  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
          """
          javascript ¦ if (self.getToken() == "bad") self.setToken(null)                  ¦ x,y
          beanshell  ¦ if (self.getToken().indexOf("bad") != -1) { self.setToken(null); } ¦ x,y
          javascript ¦ self.token = a + project.getProperty("b.c") + "${a}" // end        ¦ AB${a},AB${a},AB${a}
          beanshell  ¦ self.setToken(a + project.getProperty("b.c"));                     ¦ AB,AB,AB
          javascript ¦ var n = (n || 0) + 1; m = (this.m || 0) + 1; self.setToken(n + m)  ¦ 2,2,2
          beanshell  ¦ if (n == void) n = 1; else n++; self.setToken("" + n);             ¦ 1,1,1
          javascript ¦ var a = a || "none"; self.setToken(a); a = 0                       ¦ A,A,A
          javascript ¦ var v = 1; function f() {} self.token = this.v + typeof this.f     ¦ 1function,1function,1function
          javascript ¦ "use strict"; self.setToken(this[String.fromCharCode(97)])         ¦ A,A,A
          javascript ¦ self.setToken(typeof w + typeof Date); eval("var w = Date = 1")    ¦ undefinedfunction,undefinedfunction,undefinedfunction
          javascript ¦ if (self.token == "bad") return; self.token = "-"                  ¦ -,bad,-
          javascript ¦ self.setToken(self.getProject().getProperty("b.c"))                ¦ B,B,B
          beanshell  ¦ a += "x"; self.setToken(a);                                        ¦ Ax,Ax,Ax
          javascript ¦ a += "x"; self.setToken(a);                                        ¦ Ax,Ax,Ax
          beanshell  ¦ import java.util.*; int f() { return 7; } self.setToken("" + f()); ¦ 7,7,7
          """)
  void runsAsInAnt(String language, String script, String lines) {
    assertThat(run(ScriptFilters.scriptFilter(language, script).with("manager", "bsf")))
        .isEqualTo(lines.replace(',', '\n'));
  }

  @Test
  void setBeansFalseLeavesOnlyTheProject() {
    assertThat(
            run(
                ScriptFilters.scriptFilter("js", "self.token = typeof a + typeof project")
                    .with("setbeans", false)
                    .with("byline", false)))
        .isEqualTo("undefinedobject");
  }

  @Slow
  @Test
  void readsAFileInItsEncoding() throws IOException {
    Path latin = Files.writeString(folder.resolve("latin.js"), "self.token = 'é'", ISO_8859_1);
    Path withBom =
        Files.writeString(folder.resolve("marked.js"), "\uFEFFself.token = 'é'", UTF_16LE);
    assertThat(run(ScriptFilters.scriptFilter("js", latin).with("encoding", "ISO-8859-1")))
        .isEqualTo("é\né\né");
    assertThat(run(ScriptFilters.scriptFilter("js", withBom).with("encoding", "UTF-16")))
        .isEqualTo("é\né\né");
    assertThatThrownBy(() -> run(ScriptFilters.scriptFilter("js", latin)))
        .hasMessageContaining("set encoding");
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"javascript", "beanshell"})
  void aMalformedScriptIsRefusedBeforeAnyInput(String language) {
    assertThatThrownBy(() -> Chain.of(ScriptFilters.scriptFilter(language, "if (")))
        .isInstanceOf(ChainException.class)
        .hasMessageContaining("malformed");
  }

  @Slow
  @Test
  void aScriptThatThrowsIsNamed() {
    assertThatThrownBy(() -> run(ScriptFilters.scriptFilter("js", "throw 'boom'")))
        .hasMessageStartingWith("input: scriptfilter: boom");
  }

  @Test
  void aBeanShellScriptThatThrowsIsNamed() {
    assertThatThrownBy(
            () ->
                run(
                    ScriptFilters.scriptFilter(
                        "bsh", "throw new IllegalStateException(\"boom\");")))
        .hasMessageStartingWith("input: scriptfilter: ")
        .hasMessageContaining("boom");
  }

  @Test
  void anUnknownLanguageListsTheAvailableOnes() {
    assertThatThrownBy(() -> run(ScriptFilters.scriptFilter("cobol", "x")))
        .hasMessageContaining("cobol")
        .hasMessageContaining("javascript");
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"javascript", "beanshell", "groovy"})
  void aFailureShowsItsCauseAndBothFormsOfLogWork(String language) {
    assertThatThrownBy(
            () ->
                run(
                    ScriptFilters.scriptFilter(
                        language, "java.lang.Integer.parseInt(self.getToken());")))
        .hasMessageContaining("For input string: \"x\"");
    PrintStream err = System.err;
    ByteArrayOutputStream logged = new ByteArrayOutputStream();
    System.setErr(new PrintStream(logged, true, UTF_8));
    try {
      run(
          ScriptFilters.scriptFilter(
                  language, "project.log(\"a\"); project.log(\"b\", 1); project.log(\"c\", 4);")
              .with("byline", false));
    } finally {
      System.setErr(err);
    }
    assertThat(logged.toString(UTF_8).lines()).containsExactly("a", "b");
  }

  @Slow
  @Test
  void aMalformedGroovyScriptShowsItsMistake() {
    assertThatThrownBy(() -> Chain.of(ScriptFilters.scriptFilter("groovy", "new Absent()")))
        .hasMessageContaining("unable to resolve class Absent");
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "javascript, exit()",
    "javascript, try { quit(0) } catch (e) {}",
    "beanshell, exit();"
  })
  void exitIsAFailure(String language, String script) {
    assertThatThrownBy(() -> run(ScriptFilters.scriptFilter(language, script)))
        .hasMessageContaining("called exit()");
  }
}
