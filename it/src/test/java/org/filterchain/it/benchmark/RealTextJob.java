package org.filterchain.it.benchmark;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.filterchain.it.benchmark.Corpus.CHINESE;
import static org.filterchain.it.benchmark.Corpus.CODE;
import static org.filterchain.it.benchmark.Corpus.ENGLISH;
import static org.filterchain.it.benchmark.Corpus.GERMAN;
import static org.filterchain.it.benchmark.Corpus.LOGS;
import static org.filterchain.it.benchmark.Corpus.RUSSIAN;

import java.nio.charset.Charset;
import java.util.List;

/**
 * An everyday job on real text.
 *
 * @param arguments the arguments of {@code filterchain apply}, without the input file
 * @param peers commands that do the same job; the input file is appended as their last argument
 */
record RealTextJob(
    String name,
    Corpus corpus,
    Charset encoding,
    List<String> arguments,
    List<List<String>> peers) {
  static final List<RealTextJob> PATTERNS =
      List.of(
          keep("keep lines with one of three words, in any case", LOGS, "(?i)error|denied|timeout"),
          keep("keep lines with a very long word", ENGLISH, "[a-zA-Z]{18,}"),
          keep("keep lines with a mail address", LOGS, "[a-z0-9._-]+@[a-z0-9.-]+\\.[a-z]{2,}"),
          keep("keep declarations of constants", CODE, "static final [a-z]+ [A-Z_]+ ="),
          keep("keep lines with a Russian word, in any case", RUSSIAN, "(?iu)любовь|счастье"),
          replace(
              "mask the value after one of three keys",
              LOGS,
              "(?i)(user|password|token)=[^ \\n]+",
              "\\1=***"),
          replace("mask IP addresses", LOGS, "[0-9]{1,3}(?:\\.[0-9]{1,3}){3}", "x.x.x.x"),
          replace(
              "reorder dates by groups", LOGS, "([0-9]{4})-([0-9]{2})-([0-9]{2})", "\\3.\\2.\\1"),
          replace("replace whole words", ENGLISH, "\\b(?:the|and|of)\\b", "_"),
          replace("strip trailing blanks", ENGLISH, "[ \\t]+$", ""),
          replace("squeeze runs of spaces", CODE, " {2,}", " "),
          replace("empty string literals", CODE, "\"(?:[^\"\\\\\\n]|\\\\.)*\"", "\"\""),
          replace("rename getters", CODE, "get([A-Z][A-Za-z]*)\\(\\)", "\\1"),
          replace("remove tags, lazily", CODE, "<.+?>", ""),
          replace("mark Cyrillic names", RUSSIAN, "[А-Я][а-я]+ [А-Я][а-я]+", "<\\0>"),
          replace("mark German nouns", GERMAN, "[A-ZÄÖÜ][a-zäöüß]+(ung|heit|keit)", "[\\1]"),
          replace("unwrap Chinese titles", CHINESE, "《([^》\\n]+)》", "\\1"),
          new RealTextJob(
              "remove block comments from the whole file",
              CODE,
              UTF_8,
              List.of("replaceregex '(?s)/\\*.*?\\*/' '' flags=g byline=false"),
              List.of(List.of("perl", "-0777", "-pe", "s{/\\*.*?\\*/}{}gs"))));

  static final List<RealTextJob> OTHERS =
      List.of(
          other("sort lines", LOGS, "sortfilter", List.of("sort")),
          other("sort lines", ENGLISH, "sortfilter", List.of("sort")),
          recode(RUSSIAN, "UTF-16LE", "UTF-8"),
          recode(RUSSIAN, "windows-1251", "UTF-8"),
          recode(GERMAN, "UTF-8", "UTF-16LE"),
          recode(CHINESE, "UTF-8", "GB18030"),
          other(
              "delete digits",
              LOGS,
              "deletecharacters 0123456789",
              List.of("sh", "-c", "tr -d 0-9 < \"$0\"")),
          literal(RUSSIAN, "что", "кто"),
          literal(CHINESE, "软件", "程序"),
          literal(CODE, "String", "Text"),
          other("prefix lines", ENGLISH, "prefixlines '> '", List.of("sed", "s/^/> /")),
          other(
              "keep lines with a word",
              CODE,
              "linecontains (contains synchronized)",
              List.of("rg", "synchronized")));

  /**
   * Returns the jobs whose patterns are very large, or use lookarounds, possessive quantifiers or
   * atomic groups.
   */
  static List<RealTextJob> hardPatterns(List<String> words) {
    return List.of(
        hard(
            "keep lines with one of 5,000 words",
            ENGLISH,
            "\\b(?:" + String.join("|", words) + ")\\b",
            null),
        hard("mask a name before a process id", LOGS, "\\w+(?=\\[\\d+\\]:)", "x"),
        hard("empty quoted strings, possessively", LOGS, "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"", "\"\""),
        hard("keep lines without a word", LOGS, "^(?!.*INFO).*$", null),
        hard("mask what follows a key", LOGS, "(?<=user=)\\w+", "x"),
        hard(
            "mask numbers, as Logstash finds them",
            LOGS,
            "(?<![0-9.+-])(?>[+-]?(?:[0-9]+(?:\\.[0-9]+)?|\\.[0-9]+)) ",
            "0"));
  }

  /**
   * Returns a job that replaces matches, or keeps matching lines if the replacement is null.
   * ripgrep needs its PCRE engine for all of these patterns except the word list.
   */
  private static RealTextJob hard(String name, Corpus corpus, String pattern, String replacement) {
    RealTextJob job =
        replacement == null
            ? keep(name, corpus, pattern)
            : replace(name, corpus, pattern, replacement);
    List<String> ripgrep =
        ProcessTimer.withArguments(
            job.peers().get(0), "--no-unicode", "--engine=auto", "--dfa-size-limit=1G");
    return new RealTextJob(
        name, corpus, UTF_8, job.arguments(), List.of(ripgrep, job.peers().get(1)));
  }

  private static RealTextJob keep(String name, Corpus corpus, String pattern) {
    return new RealTextJob(
        name,
        corpus,
        UTF_8,
        List.of("linecontainsregexp (regexp '" + pattern + "')"),
        List.of(List.of("rg", pattern), perl(pattern, "-ne", "print if m\1" + pattern + "\1")));
  }

  private static RealTextJob replace(
      String name, Corpus corpus, String pattern, String replacement) {
    String groups = replacement.replaceAll("\\\\([0-9])", "\\${$1}");
    return new RealTextJob(
        name,
        corpus,
        UTF_8,
        List.of("replaceregex '" + pattern + "' '" + replacement + "' flags=g"),
        List.of(
            List.of("rg", "--passthru", pattern, "-r", groups),
            perl(pattern, "-pe", "s\1" + pattern + "\1" + groups.replace("${0}", "$&") + "\1g")));
  }

  /** Perl is faster on bytes, so it decodes only for a pattern that needs it. */
  private static List<String> perl(String pattern, String loop, String script) {
    String quoted = script.replace("@", "\\@");
    return US_ASCII.newEncoder().canEncode(pattern)
        ? List.of("perl", loop, quoted)
        : List.of("perl", "-CSD", "-Mutf8", loop, quoted);
  }

  private static RealTextJob other(String name, Corpus corpus, String chain, List<String> peer) {
    return new RealTextJob(name, corpus, UTF_8, List.of(chain), List.of(peer));
  }

  private static RealTextJob literal(Corpus corpus, String from, String to) {
    return new RealTextJob(
        "replace a word",
        corpus,
        UTF_8,
        List.of("replacestring " + from + " " + to),
        List.of(
            List.of("rg", "--passthru", from, "-r", to),
            List.of("sed", "s/" + from + "/" + to + "/g")));
  }

  private static RealTextJob recode(Corpus corpus, String from, String to) {
    return new RealTextJob(
        from + " to " + to,
        corpus,
        Charset.forName(from),
        List.of("", "--encoding", from, "--output-encoding", to),
        List.of(List.of("iconv", "-f", from, "-t", to)));
  }
}
