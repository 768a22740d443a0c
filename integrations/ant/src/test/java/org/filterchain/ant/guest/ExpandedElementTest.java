package org.filterchain.ant.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.UnknownElement;
import org.filterchain.ant.AntBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExpandedElementTest {
  @TempDir Path folder;

  /** The elements are in a target that does not run, so Ant parses them and no more. */
  private List<ExpandedElement> expand(String elements) throws IOException {
    Project project =
        AntBuild.plain(
                folder,
                "<property name='v' value='1'/><target name='t'><parent>"
                    + elements
                    + "</parent></target>")
            .project();
    return ExpandedElement.childrenOf(
        (UnknownElement) project.getTargets().get("t").getTasks()[0], project);
  }

  @Test
  void namesAreLowerCasedAndAttributesAreExpandedButTextIsNot() throws IOException {
    ExpandedElement element =
        expand("<PrefixLines Prefix='${v} $${v} ${w}'>${v}</PrefixLines>").get(0);
    assertThat(element.name()).isEqualTo("prefixlines");
    assertThat(element.attributes()).isEqualTo(Map.of("prefix", "1 ${v} ${w}"));
    assertThat(element.text()).isEqualTo("${v}");
  }

  @Test
  void conditionsAreAppliedAndRemovedAndAForeignNameKeepsItsPrefix() throws IOException {
    List<ExpandedElement> elements = expand("<a if:set='v'/><b if:set='w'/><fc:Chain/>");
    assertThat(elements).extracting(ExpandedElement::name).containsExactly("a", "fc:Chain");
    assertThat(elements.get(0).attributes()).isEmpty();
  }

  @Test
  void onlyElementsWithEqualContentShareAFingerprint() throws IOException {
    List<String> fingerprints =
        expand(
                """
                <a y='2' x='${v}'/>
                <a x='1' y='2'/>
                <a x='2' y='1'/>
                <a x='1' y='2'>text</a>
                <a><b/><c/></a>
                <a><b><c/></b></a>
                """)
            .stream()
            .map(ExpandedElementTest::fingerprint)
            .toList();
    assertThat(fingerprints.get(0)).isEqualTo(fingerprints.get(1));
    assertThat(fingerprints.subList(1, 6)).doesNotHaveDuplicates();
  }

  private static String fingerprint(ExpandedElement element) {
    StringBuilder fingerprint = new StringBuilder();
    element.appendFingerprint(fingerprint);
    return fingerprint.toString();
  }
}
