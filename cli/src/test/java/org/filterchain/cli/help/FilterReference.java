package org.filterchain.cli.help;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.filterchain.Registry;
import org.filterchain.cli.terminal.Page;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Parameter;

/** Writes {@code docs/filters.md} from the declarations of the providers and the formats. */
final class FilterReference {
  private static final String INTRODUCTION =
      """
      # Filter reference

      <!-- Made from the declarations by `mvn test -Dupdate`. -->

      Find a filter by what you want to do. In a terminal, `filterchain describe NAME` gives the same
      facts, also for your plugins.

      A *filter* works on the whole stream. A *string filter* works on one token at a time: on each line
      if it stands directly in a chain, or on what a *tokenizer* cuts out if both are in a
      [tokenfilter](#tokenfilter). A *positional* parameter needs no name in the pipe syntax. Every
      element also takes `id`, `refid` and `description`.

      The examples show LF as ␊, CR as ␍, a tab as ␉, and a space that is easy to miss as ·.
      """;

  /** Each purpose, and after a colon the names that serve it. */
  private static final List<String> PURPOSES =
      List.of(
          "Fill in values: expandproperties replacetokens",
          "Search and replace: replacestring replaceregex deletecharacters",
          "Change only some lines, or only the matches: within eachmatch",
          "Keep or drop lines: drop headfilter tailfilter linecontains linecontainsregexp"
              + " containsstring containsregex ignoreblank striplinecomments",
          "Sort lines: sortfilter uniqfilter",
          "Add text: prefixlines suffixlines concatfilter",
          "Add text unless it is there: ensureline ensureblock ensureheader ensurenewline",
          "Change the case or the coding: uppercase lowercase base64 urlencode",
          "Tidy white space and line endings: trim fixcrlf tabstospaces striplinebreaks",
          "Work on Java's files: stripjavacomments escapeunicode native2asciifilter classconstants",
          "Work on words, or on a whole file: tokenfilter linetokenizer stringtokenizer"
              + " filetokenizer",
          "Run your own code: scriptfilter filterreader",
          "Escape values for a format: csv dotenv html javascript json properties shell sql toml"
              + " xml yaml",
          "Read values from a file: jsonvalues tomlvalues yamlvalues");

  private final StringBuilder page = new StringBuilder();
  private final XmlForm xml;

  private FilterReference(Registry registry) {
    this.xml = new XmlForm(registry);
  }

  static String of(Registry registry) {
    Map<String, CatalogEntry> entries = new TreeMap<>();
    CatalogEntry.all(registry).forEach(entry -> entries.put(entry.name(), entry));
    FilterReference reference = new FilterReference(registry);
    StringBuilder index = new StringBuilder("\n| to | use |\n| --- | --- |\n");
    for (String purpose : PURPOSES) {
      String[] parts = purpose.split(": ");
      List<String> names = List.of(parts[1].split(" "));
      index.append(
          row(
              parts[0],
              names.stream()
                  .map(name -> "[%s](#%s)".formatted(name, name))
                  .collect(Collectors.joining(", "))));
      reference.page.append("\n## ").append(parts[0]).append('\n');
      names.forEach(name -> reference.section(requireNonNull(entries.remove(name), name)));
    }
    if (!entries.isEmpty()) {
      throw new IllegalStateException("PURPOSES lacks " + entries.keySet());
    }
    return INTRODUCTION + index + reference.page;
  }

  private void section(CatalogEntry entry) {
    Declaration declaration = entry.declaration();
    page.append("\n### ").append(entry.name()).append("\n\n").append(prose(declaration.summary()));
    page.append("\n\nIt is a ")
        .append(
            entry.kinds().stream()
                .map(CatalogEntry.Kind::toString)
                .collect(Collectors.joining(" and a ")));
    page.append(declaration.has(Declaration.Feature.HOLDS_INPUT) ? " that holds its input" : "");
    page.append(". Its class is ").append(code(entry.className().orElseThrow()));
    page.append(declaration.aliases().isEmpty() ? "" : ", and it also answers to ");
    page.append(
            declaration.aliases().stream()
                .map(FilterReference::code)
                .collect(Collectors.joining(", ")))
        .append(".\n");
    StringBuilder rows = new StringBuilder();
    entry.parameters().forEach(parameter -> rows.append(row("", parameter)));
    for (Declaration child : declaration.nested()) {
      rows.append(
          row(
              code("<" + child.name() + ">"),
              "nested",
              "",
              prose(child.summary() + Reference.shortForm(child))));
      child.parameters().forEach(parameter -> rows.append(row(child.name(), parameter)));
    }
    entry.otherNested().forEach((name, meaning) -> rows.append(row(name, "nested", "", meaning)));
    page.append(
            rows.isEmpty()
                ? ""
                : "\n| parameter | value | default | meaning |\n| --- | --- | --- | --- |\n")
        .append(rows);
    declaration.examples().forEach(this::example);
  }

  private void example(Example example) {
    page.append("\n```text\n").append(example.chain()).append("\n```\n");
    page.append("\n```xml\n").append(xml.of(example.chain())).append("```\n\n");
    Map<String, String> columns = new LinkedHashMap<>();
    example.properties().forEach((name, value) -> columns.put("property " + code(name), value));
    example.files().forEach((name, content) -> columns.put("file " + code(name), content));
    example.path().ifPresent(path -> columns.put("path", path));
    columns.put("input", example.input());
    columns.put("output", example.output());
    page.append(row(columns.keySet().toArray(String[]::new)));
    page.append("| --- ".repeat(columns.size())).append("|\n");
    page.append(
        row(
            columns.values().stream()
                .map(text -> code(Page.visible(text)))
                .toArray(String[]::new)));
  }

  private static String row(String owner, Parameter<?> parameter) {
    String form = Reference.form(parameter);
    return row(
        code(owner.isEmpty() ? parameter.name() : "<" + owner + " " + parameter.name() + ">"),
        Arrays.stream(form.split("\\|"))
            .map(word -> word.matches("[A-Z]+") ? word.toLowerCase(Locale.ROOT) : code(word))
            .collect(Collectors.joining(", ")),
        parameter.isRequired()
            ? "required"
            : Reference.defaultOf(parameter).map(FilterReference::code).orElse(""),
        prose(Reference.meaning(parameter)));
  }

  private static String row(String... cells) {
    return Arrays.stream(cells)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String code(String text) {
    return text.isEmpty() ? "" : text.contains("`") ? "`` " + text + " ``" : "`" + text + "`";
  }

  /** Sets each word as code that Markdown would otherwise change, or that is plainly syntax. */
  private static String prose(String sentences) {
    return Pattern.compile("\\S*[\\\\$@<>*_=`\\[]\\S*?(?=[.,;:]?(?: |$))")
        .matcher(sentences)
        .replaceAll(word -> Matcher.quoteReplacement(code(word.group())));
  }
}
