package org.filterchain.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.filterchain.editing.ChainRunner.apply;
import static org.filterchain.editing.ChainRunner.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.syntax.Problem;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnsuringTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
"""
ensureline x ¦ ¦ x;
ensureline x ¦ a~;b ¦ a~;b~;x~;
ensureline x ¦ a~ ¦ a~x~
ensureline x ¦ a;x ¦ a;x
ensureline x ¦ ax; ¦ ax;x;
ensureline x matching=^p ¦ p1~;a;p2 ¦ x~;a;x
ensureline x matching=^p ¦ a; ¦ a;x;
ensureline x before=^m ¦ a~;m1~;m2 ¦ a~;x~;m1~;m2
ensureline x before=^m ¦ a~;m ¦ a~;x~;m
ensureline x before=^m ¦ a; ¦ a;x;
ensureline x before=^m matching=^p ¦ m;a;p; ¦ m;a;x;
ensureline x after=^m ¦ m1;a;m2;b ¦ m1;a;m2;x;b
ensureline x after=^m ¦ m1~;a~;m2 ¦ m1~;a~;m2~;x~;
ensureline x after=^m ¦ m;a;x;m; ¦ m;a;x;m;
ensureline x matching=^p once=true ¦ p1;a;p2~;b ¦ p1;a;x~;b
ensureline x matching=^p once=true after=a ¦ a;b;p1;a;p2 ¦ a;b;p1;a;x
ensurenewline ¦ ¦
ensurenewline ¦ a ¦ a;
ensurenewline ¦ ;; ¦ ;
ensurenewline ¦ a~;;b ¦ a~;;b;
ensurenewline ¦ a~;b~;~;; ¦ a~;b~;
ensurenewline ¦ a~b ¦ a~b~
ensurenewline ¦ a~b~~ ¦ a~b~
ensurenewline ¦ a;b~c ¦ a;b~c;
within lines=2- (ensureline c) ¦ a~;b ¦ a~;b~;c~;
within from=B to=E (drop | ensureheader n) ¦ B~;o~;E ¦ B~;n~;E
within from=B until=E (ensureline n) ¦ a~;B ¦ a~;B~;n~;
within from=B until=E (ensureline n) ¦ B;E;B; ¦ B;n;E;B;n;
within from=S until=S inclusive=true (ensureline n) ¦ S;a;S;S;n; ¦ S;a;n;S;n;S;n;
within until=E (ensureline n) ¦ E~;a~;E~; ¦ n~;E~;a~;E~;
within from=B until=E (within lines=1- (ensureline n)) ¦ B~a~E~ ¦ B~a~n~E~
ensureblock begin=B end=E 'x;y' ¦ a~;B~;o~;E ¦ a~;B~;x~;y~;E
ensureblock begin=B end=E x ¦ a ¦ a;B;x;E;
ensureblock begin=B end=E x ¦ E;  B;  E;B ;o;E; ¦ E;  B;x;  E;B ;x;E;
ensureblock begin=M end=M x ¦ M;o;M;a; ¦ M;x;M;a;
ensureblock begin=B end=E '' ¦ B;o;E; ¦ B;E;
ensureheader 'h;i;' ¦ a~; ¦ h~;i~;a~;
ensureheader h ¦ ¦ h;
ensureheader h ¦ ha; ¦ h;ha;
ensureheader h ¦ `#!/bin/sh` ¦ #!/bin/sh;h;
ensureheader h ¦ `#!/bin/sh;;h;a` ¦ #!/bin/sh;;h;a
ensureheader h ¦ `#![no_std];` ¦ h;#![no_std];
ensureheader ';h;;' ¦ a; ¦ ;h;;a;
ensureheader '#!/bin/sh;h' ¦ a; ¦ #!/bin/sh;h;a;
ensureheader <!--h--> ¦ <?xml version="1.0"?>~;<a/> ¦ <?xml version="1.0"?>~;<!--h-->~;<a/>
ensureheader <!--h--> ¦ <?xml version="1.0"?><a/> ¦ <?xml version="1.0"?>;<!--h-->;<a/>
""")
  void whatIsMissingIsAddedOnce(String pipe, String input, String output) throws IOException {
    Chain chain = Chain.parse(text(pipe));
    assertThat(apply(chain, text(input))).isEqualTo(text(output));
    assertThat(apply(chain, text(output))).isEqualTo(text(output));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          within ^m (ensureline x) ¦ after=
          within ^m (ensureheader x) ¦ after=
          within ^m (ensureblock begin=B end=E x) ¦ after=
          within lines=1 (ensureline x) ¦ after=
          within from=m to=e inclusive=true (ensureline x) ¦ after=
          within ^x negate=true (ensureline x) ¦ after=
          within ^m (ensureline m2) ¦
          within ^m (ensureline x matching=m) ¦
          within lines=2- (ensureline x) ¦
          within from=m to=e (ensureline x) ¦
          within from=m until=e inclusive=true (ensureline x) ¦
          """)
  void aFilterThatWouldAddItsTextOnEachRunWarns(String pipe, String warning) {
    List<Problem> warnings = new ArrayList<>();
    Chain chain = Chain.builder().warnings(warnings::add).addPipe(pipe).build();
    String once = chain.apply("m\na\ne\n");
    assertThat(warnings)
        .hasSize(warning == null ? 0 : 1)
        .allMatch(problem -> problem.toString().contains(warning));
    assertThat(chain.apply(once).equals(once)).isEqualTo(warning == null);
  }

  @Sweep
  @Test
  void aSecondRunChangesNothingInRandomText() throws IOException {
    Random random = new Random(21);
    List<String> fragments =
        List.of("\n", "\r\n", "\r", "x", "h", " ", "#!", "<?xml ", "?>", "é", "B\nE\n");
    for (String pipe :
        List.of(
            "ensureline x",
            "ensureline x matching=h",
            "ensureline x matching=h once=true before=é",
            "ensureline x after=h",
            "ensurenewline",
            "ensureheader 'h\nx'",
            "ensureblock begin=M end=N x")) {
      Chain chain = Chain.parse(pipe);
      for (int i = 0; i < Sweeps.cases(2000); i++) {
        String once =
            chain.apply(
                random
                    .ints(random.nextInt(7), 0, fragments.size())
                    .mapToObj(fragments::get)
                    .collect(Collectors.joining()));
        assertThat(chain.apply(once)).as(pipe).isEqualTo(once);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aHeaderGoesAfterTheBomAndLosesItsOwn(String encoding) throws IOException {
    Path header = Files.write(folder.resolve("h"), "\uFEFF© me\n".getBytes(encoding));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Chain.of(EditingFilters.ensureHeader(header))
        .apply(Text.of(new ByteArrayInputStream("\uFEFFa\r\n".getBytes(encoding)), "f"))
        .writeTo(out);
    assertThat(out.toString(encoding)).isEqualTo("\uFEFF© me\r\na\r\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
"""
ensureline ¦ a ¦ one of text and file
ensureline 'a;b' ¦ a ¦ ensureblock takes
ensureline a before=b after=c ¦ a ¦ either before or after
ensureline a once=true ¦ a ¦ matching=
ensureheader ' ' ¦ a ¦ blank
ensureblock begin=B end=E 'x; E' ¦ a ¦ could not be found again
ensureblock begin=' ' end=E x ¦ a ¦ not blank
ensureblock begin=B end=E x ¦ a;B;b; ¦ f:2: ensureblock: the block
ensureblock begin=B end=E x ¦ B;precious;B;E; ¦ f:1: ensureblock: the block
""")
  void anEditThatCouldLoseOrDuplicateTextIsRefused(String pipe, String input, String problem) {
    assertThatThrownBy(() -> apply(Chain.parse(text(pipe)), text(input)))
        .hasMessageContaining(problem);
  }
}
