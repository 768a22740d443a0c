package org.filterchain.filters.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import javax.xml.xpath.XPathFactory;
import org.filterchain.spi.Format;
import org.filterchain.testing.Slow;
import org.filterchain.testkit.FormatContract;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.xml.sax.InputSource;
import org.yaml.snakeyaml.Yaml;

/** Each format passes the contract, with an independent reader. */
class FormatContractsTest {
  @Nested
  class Json extends FormatContract {
    Json() {
      super(new JsonFormat(), "{\"k\": \"${v}\"}");
    }

    @Override
    protected String read(String document) {
      return new Yaml().<Map<String, String>>load(document).get("k");
    }
  }

  @Test
  void theContractCatchesAValueThatIsNotReadBack() {
    FormatContract wrongReader =
        new FormatContract(new JsonFormat(), "\"${v}\"") {
          @Override
          protected String read(String document) {
            return document;
          }
        };
    assertThat(
            wrongReader
                .contract()
                .filter(test -> catchThrowable(test.getExecutable()::execute) != null))
        .singleElement()
        .returns("json: values are read back from \"${v}\"", DynamicTest::getDisplayName);
  }

  @Nested
  class Xml extends FormatContract {
    Xml() {
      super(new XmlFormat(), "<a>${v}</a>", "<a k='${v}'/>");
    }

    @Override
    protected String read(String document) throws Exception {
      return XPathFactory.newInstance()
          .newXPath()
          .evaluate("concat(/a, /a/@k)", new InputSource(new StringReader(document)));
    }
  }

  @Nested
  class JavaProperties extends FormatContract {
    JavaProperties() {
      super(new PropertiesFormat(), "k=${v}\n", "k ${v}");
    }

    @Override
    protected String read(String document) throws IOException {
      Properties properties = new Properties();
      properties.load(new StringReader(document));
      return properties.getProperty("k");
    }
  }

  @Nested
  class YamlScalars extends FormatContract {
    YamlScalars() {
      super(new YamlFormat(), "k: \"${v}\"\n", "k: '${v}'\n");
    }

    @Override
    protected String read(String document) {
      return new Yaml().<Map<String, String>>load(document).get("k");
    }
  }

  @Nested
  @Slow
  class Scripts extends FormatContract {
    Scripts() {
      super(new ShellFormat(), "printf %s ${v}", "printf %s \"${v}\"");
    }

    @Override
    protected String read(String document) throws IOException, InterruptedException {
      return SystemShell.run("sh", document);
    }
  }

  @TestFactory
  Stream<DynamicTest> tomlCsvAndHtml() {
    return Stream.of(
            contract(
                new TomlFormat(),
                "k = \"${v}\"",
                document -> ReferenceReaders.toml(document).get(1)),
            contract(
                new CsvFormat(), "a,${v}\n", document -> ReferenceReaders.csv(document).get(1)),
            contract(
                new HtmlFormat(),
                "<p title=${v}>",
                document -> Jsoup.parse(document).select("p").attr("title")))
        .flatMap(FormatContract::contract);
  }

  @TestFactory
  @Slow
  Stream<DynamicTest> sqlJavaScriptAndDotenv() {
    return Stream.of(
            contract(
                new SqlFormat(),
                "insert into t values ('${v}')",
                document -> ReferenceReaders.sql(document).get(0)),
            contract(
                new JavaScriptFormat(),
                "f('${v}')",
                document -> ReferenceReaders.javaScript(document).get(0)),
            contract(
                new DotenvFormat(),
                "A=${v}\n",
                document -> SystemShell.run("sh", document + "printf %s \"$A\"")))
        .flatMap(FormatContract::contract);
  }

  private interface ValueExtractor {
    String extract(String document) throws Exception;
  }

  private static FormatContract contract(Format format, String template, ValueExtractor extractor) {
    return new FormatContract(format, template) {
      @Override
      protected String read(String document) throws Exception {
        return extractor.extract(document);
      }
    };
  }
}
