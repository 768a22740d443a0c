package org.filterchain.filters.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.Properties;
import javax.xml.xpath.XPathFactory;
import org.filterchain.testkit.FormatContract;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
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
        new FormatContract(new JsonFormat(), "${v}") {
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
        .returns("json: values are read back from ${v}", DynamicTest::getDisplayName);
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
  class Scripts extends FormatContract {
    Scripts() {
      super(new ShellFormat(), "printf %s ${v}", "printf %s \"${v}\"");
    }

    @Override
    protected String read(String document) throws IOException, InterruptedException {
      return Shell.run(document);
    }
  }
}
