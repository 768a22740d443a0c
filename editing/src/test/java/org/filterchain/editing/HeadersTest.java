package org.filterchain.editing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.filterchain.editing.ChainRunner.apply;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, ↵ stands for LF and ~ for CR. Each result must survive a second run. */
class HeadersTest {
  private final List<String> warnings = new ArrayList<>();

  private static String text(String cell) {
    return cell == null ? "" : cell.replace('↵', '\n').replace('~', '\r');
  }

  private Chain chain(String settings) {
    return Chain.builder()
        .warnings(problem -> warnings.add(problem.toString()))
        .addPipe("ensureheader " + text(settings))
        .build();
  }

  private void check(String settings, String path, String input, String output) throws IOException {
    Chain chain = chain(settings);
    String expected = text("=".equals(output) ? input : output);
    assertThat(apply(chain, text(input), path)).isEqualTo(expected);
    assertThat(apply(chain, expected, path)).as("the second run").isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
"""
'// h' ¦ ¦ <?php~↵declare(strict_types=1);~↵ ¦ <?php~↵// h~↵declare(strict_types=1);~↵
'// h' ¦ ¦ `#!/usr/bin/env php↵<?php declare(strict_types=1);↵a` ¦ #!/usr/bin/env php↵<?php declare(strict_types=1);↵// h↵a
'// h' ¦ a.php ¦ <?php echo '↵'; ¦ `<?php↵// h↵ echo '↵';`
'// h' ¦ a.php ¦ <b><?= $a ?></b> ¦ <?php↵// h↵?>↵<b><?= $a ?></b>
'<?php↵// h' ¦ a.php ¦ <?php↵a(); ¦ <?php↵// h↵a();
'<?php /* h */ ?>' ¦ a.php ¦ <?php↵a(); ¦ <?php /* h */ ?>↵<?php↵a();
'# h' ¦ ¦ `# a↵# coding: latin-1↵x` ¦ # a↵# coding: latin-1↵# h↵x
'# h' ¦ ¦ x↵# coding: latin-1↵ ¦ # h↵x↵# coding: latin-1↵
'# h' ¦ ¦ `# h↵# coding: latin-1↵x` ¦ =
'#!/bin/sh↵# h' ¦ ¦ `#!/bin/sh↵a` ¦ #!/bin/sh↵# h↵a
'# h' ¦ ¦ `# syntax=a↵#escape = b↵FROM c` ¦ # syntax=a↵#escape = b↵# h↵FROM c
'# h' ¦ a.yml ¦ `#cloud-config↵a: 1` ¦ #cloud-config↵# h↵a: 1
'# h' ¦ a.yml ¦ ---↵a: 1↵---↵b: 2 ¦ # h↵---↵a: 1↵---↵b: 2
'# h' ¦ ¦ ---↵a: 1↵---↵b: 2 ¦ # h↵---↵a: 1↵---↵b: 2
<!--h--> ¦ a.md ¦ +++↵a = 1↵+++↵b ¦ +++↵a = 1↵+++↵<!--h-->↵b
<!--h--> ¦ a.md ¦ ---↵---↵b ¦ ---↵---↵<!--h-->↵b
<!--h--> ¦ a.md ¦ ---↵only a rule ¦ <!--h-->↵---↵only a rule
<!--h--> ¦ ¦ ↵<!doctype html><p> ¦ ↵<!doctype html>↵<!--h-->↵<p>
<!--h--> ¦ ¦ <!DOCTYPE a [<!--'--><!ENTITY b "]>">]>↵<a/> ¦ <!DOCTYPE a [<!--'--><!ENTITY b "]>">]>↵<!--h-->↵<a/>
<!--h--> ¦ ¦ <?xml version="1.0"?>↵<!--h-->↵<!DOCTYPE a>↵<a/> ¦ =
/*h*/ ¦ ¦ @charset "UTF-8";a{} ¦ @charset "UTF-8";↵/*h*/↵a{}
/*h*/ ¦ ¦ /**↵ * @jest-environment jsdom↵ */↵a ¦ /**↵ * @jest-environment jsdom↵ */↵/*h*/↵a
/*h*/ ¦ ¦ /** @a */↵/** @jsx b */ ¦ /*h*/↵/** @a */↵/** @jsx b */
';; h' ¦ ¦ ;;; a.el -*- lexical-binding: t -*-↵(a) ¦ ;;; a.el -*- lexical-binding: t -*-↵;; h↵(a)
/*h*/ ¦ ¦ /* -*- mode: c -*-↵ */ ¦ /*h*/↵/* -*- mode: c -*-↵ */
'// h' ¦ ¦ // swift-tools-version:5.9↵a ¦ // swift-tools-version:5.9↵// h↵a
""")
  void aHeaderStaysBelowWhatMustComeFirst(String settings, String path, String input, String output)
      throws IOException {
    check(settings, path, input, output);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
"""
A.java ¦ class A {}~↵ ¦ /*~↵ * a 2026~↵ *~↵ * b~↵ */~↵~↵class A {}~↵
a.go ¦ //go:build x↵↵package a ¦ // a 2026↵//↵// b↵↵//go:build x↵↵package a
a.py ¦ ¦ # a 2026↵#↵# b↵
bin/tool ¦ `#!/usr/bin/env -S python3.11 -u↵↵x` ¦ #!/usr/bin/env -S python3.11 -u↵# a 2026↵#↵# b↵↵x
build-1.2 ¦ `#!/bin/sh↵` ¦ #!/bin/sh↵# a 2026↵#↵# b↵
Dockerfile.dev ¦ FROM a ¦ # a 2026↵#↵# b↵↵FROM a
A.BAT ¦ @echo off ¦ @REM a 2026↵@REM↵@REM b↵↵@echo off
de.ts ¦ <?xml version="1.0"?>↵<TS/> ¦ <?xml version="1.0"?>↵<!--↵  a 2026↵↵  b↵-->↵↵<TS/>
a.lua ¦ ---↵x = 1↵---↵ ¦ -- a 2026↵--↵-- b↵↵---↵x = 1↵---↵
a.php ¦ <p> ¦ <?php↵/*↵ * a 2026↵ *↵ * b↵ */↵?>↵<p>
a.json ¦ {} ¦ =
a.txt ¦ `#!/bin/sh↵` ¦ =
A.java ¦ // a 2012-2019, 2021 b↵class A {} ¦ =
a.php ¦ <?php↵↵declare(strict_types=1);↵↵/** a 1999-present↵ * b */ ¦ =
a.rb ¦ `# frozen_string_literal: true↵↵# c↵↵# a 2020↵# b↵x` ¦ =
a.c ¦ int x;↵/* a 2026 b */ ¦ /*↵ * a 2026↵ *↵ * b↵ */↵↵int x;↵/* a 2026 b */
""")
  void plainTextBecomesACommentOfTheFilesLanguage(String path, String input, String output)
      throws IOException {
    check("'a 2026↵↵b' comment=auto", path, input, output);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
"""
'// c 2026' ¦ ¦ // c 2012-19 ~↵a ¦ = ¦
'// v 1.2026' ¦ ¦ // v 1.2019↵ ¦ // v 1.2026↵// v 1.2019↵ ¦
'// c 2026↵// MIT' ¦ ¦ // c 2019↵// GPL↵ ¦ // c 2026↵// MIT↵// c 2019↵// GPL↵ ¦ a similar one
'c 2026↵MIT' comment=auto ¦ a.go ¦ /* c 2019 GPL */↵ ¦ // c 2026↵// MIT↵↵/* c 2019 GPL */↵ ¦ a similar one
'// c 2026↵// MIT' matching=c ¦ ¦ // c 2019~↵// MIT~↵// note~↵ ¦ // c 2026~↵// MIT~↵// note~↵ ¦
'c 2012-2026 X' comment=auto matching='c \\d+' ¦ a.c ¦ /** c 2012↵ * X↵ * note */ ¦ /** c 2012-2026↵ * X↵ * note */ ¦
New comment=auto matching='(?s).*Old.*' ¦ a.c ¦ /* note */↵/*↵ * Old↵ * GPL↵ */↵↵a ¦ /* note */↵/*↵ * New↵ */↵↵a ¦
New comment=auto matching='^ \\* Old$' ¦ a.go ¦ /*~↵ * Old~↵ */ a ¦ `// New~↵~↵ a` ¦
New comment=auto matching='(?s).*Old.*' ¦ a.go ¦ // Old↵//go:build x↵ ¦ // New↵↵//go:build x↵ ¦
'# New' matching=Old ¦ ¦ `# a↵# Old↵# b↵x` ¦ # a↵# New↵# b↵x ¦ the others stay
'c 2026 X' comment=auto ¦ a.go ¦ // c (C) 2019 X↵ ¦ // c 2026 X↵↵// c (C) 2019 X↵ ¦ a similar one
New comment=auto matching='(?s).*Old.*' ¦ a.go ¦ // Old↵//↵// Doc↵package a ¦ // New↵↵package a ¦ documentation
'# New' matching=Old ¦ ¦ x↵# Old↵ ¦ # New↵x↵# Old↵ ¦
'# c 2026' matching='(?s)c .*GPL' ¦ ¦ `# c 2026↵# GPL↵x` ¦ # c 2026↵x ¦
'# c 2026' matching='(?s).*c.*' ¦ ¦ `# c 2026↵# note↵x` ¦ = ¦
New matching='Old.*' ¦ ¦ Old 1↵↵Old 2↵ ¦ New↵↵Old 2↵ ¦
h comment=auto ¦ ¦ a ¦ = ¦ no name
h comment=auto ¦ a.yml ¦ {{- if .a -}}↵a: 1 ¦ = ¦ would break
h comment=auto ¦ a.bat ¦ rem=rem --[[↵]] ¦ = ¦ two languages
h comment=auto ¦ a.cmd ¦ :; exec sh a↵@echo off ¦ = ¦ two languages
h comment=auto ¦ a.yml ¦ $ANSIBLE_VAULT;1.1;AES256↵00 ¦ = ¦ would break
'# h' comment=auto ¦ a.json ¦ {} ¦ = ¦ a comment already
""")
  void anOlderHeaderIsKeptOrReplacedAndNoOtherTextIsLost(
      String settings, String path, String input, String output, String warning)
      throws IOException {
    check(settings, path, input, output);
    assertThat(warnings.stream().distinct())
        .hasSize(warning == null ? 0 : 1)
        .allMatch(message -> message.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
"""
'a -- b' comment=auto ¦ a.xml ¦ <a/> ¦ would break a comment
'a */ b' comment=auto ¦ a.c ¦ a ¦ would break a comment
'C:\\users' comment=auto ¦ A.java ¦ a ¦ would break a comment
'a\\' comment=auto ¦ Makefile ¦ a: ¦ would break a comment
'say "a' comment=auto ¦ a.ml ¦ a ¦ would break a comment
'--' comment=auto ¦ a.c ¦ a ¦ needs a word
'# ©' ¦ a.py ¦ `# coding: ascii↵` ¦ declares another encoding
New comment=auto matching=Old ¦ a.c ¦ /* Old↵ * note */ ¦ only a part
""")
  void aHeaderThatWouldDamageTheFileIsRefused(
      String settings, String path, String input, String problem) {
    assertThatThrownBy(() -> apply(chain(settings), text(input), path))
        .hasMessageContaining(problem);
  }

  @Test
  void aLongFirstLineIsNoObstacleUnlessItMustStayFirst() throws IOException {
    String line = "é".repeat(50_000);
    assertThat(chain("/*h*/").apply(line)).isEqualTo("/*h*/\n" + line);
    assertThat(chain("'# h'").apply("#!/bin/sh\n" + line)).isEqualTo("#!/bin/sh\n# h\n" + line);
    assertThatThrownBy(() -> chain("'# h'").apply("#!" + line)).hasMessageContaining("too long");
    assertThatThrownBy(() -> chain("<!--h-->").apply("---\n" + "a: 1\n".repeat(20_000) + "---\n"))
        .hasMessageContaining("too long");
  }

  @Test
  void aBomThatTheChainSeesStaysFirst() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Chain.parse("within files=*.b (replaceregex '\\uFEFF' '') | ensureheader h")
        .apply(Text.of(new ByteArrayInputStream("\uFEFFa\n".getBytes(UTF_8)), "f"))
        .writeTo(out);
    assertThat(out.toString(UTF_8)).isEqualTo("\uFEFFh\na\n");
  }

  @Sweep
  @Test
  void aRandomStartLosesNothingAndASecondRunChangesNothing() throws IOException {
    Random random = new Random(29);
    List<String> pieces =
        List.of(
            "\n",
            "\n",
            "\n",
            "\r\n",
            " ",
            "x",
            "#!/bin/sh",
            "<?php",
            "?>",
            "---",
            "# coding: a",
            "/*",
            "*/",
            "//",
            "#",
            "<!--",
            "-->",
            "<?xml ?>",
            "<!DOCTYPE a>",
            "@charset 'a';",
            "@jsx",
            "-*- a -*-",
            "# syntax=a",
            "//go:x",
            "Old");
    List<String> paths = List.of("a.php", "a.py", "a.c", "a.go", "a.md", "a.xml", "a.yml", "a");
    List<Chain> chains =
        Stream.of(
                "'h 2026↵↵i' comment=auto",
                "'# h'",
                "'/*↵ * h↵ */'",
                "h comment=auto matching=^zzz")
            .map(this::chain)
            .toList();
    for (int i = 0; i < Sweeps.cases(6000); i++) {
      String input =
          random
              .ints(random.nextInt(9), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      String path = paths.get(random.nextInt(paths.size()));
      Chain chain = chains.get(i % chains.size());
      String once = apply(chain, input, path);
      int kept = 0;
      while (kept < input.length() && input.charAt(kept) == once.charAt(kept)) {
        kept++;
      }
      assertThat(once).as("%s on %s: %s", chain, path, input).endsWith(input.substring(kept));
      assertThat(apply(chain, once, path)).as("%s on %s: %s", chain, path, input).isEqualTo(once);
    }
  }
}
