package org.filterchain.it.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the fuzz targets on a few seeded inputs. it/fuzz runs them for minutes. */
class FuzzTargetsTest {
  private static final byte[] ALPHABET =
      "ab '\"\\|()<>=/*?${}@:-#\r\n\0\u00c3\u00a9\u00ff\u00fe\u00ef\u00bb\u00bf\u0090\u00a0"
          .getBytes(ISO_8859_1);

  static List<String> targets() {
    return FuzzTargets.NAMES;
  }

  @Sweep
  @ParameterizedTest
  @MethodSource("targets")
  void noInputCausesAnUnexpectedException(String target) {
    Random random = new Random(1);
    for (int run = 0; run < Sweeps.cases(1500); run++) {
      byte[] data = new byte[random.nextInt(24)];
      for (int i = 0; i < data.length; i++) {
        data[i] = ALPHABET[random.nextInt(ALPHABET.length)];
      }
      assertThatCode(() -> FuzzTargets.run(target, data))
          .as(HexFormat.of().formatHex(data))
          .doesNotThrowAnyException();
    }
  }
}
