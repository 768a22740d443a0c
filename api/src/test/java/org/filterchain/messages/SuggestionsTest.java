package org.filterchain.messages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuggestionsTest {
  private final Suggestions many =
      new Suggestions(IntStream.range(0, 20_000).mapToObj(i -> "key." + i + ".name").toList());

  @ParameterizedTest
  @ValueSource(strings = {"kez.11999.name", "key.11999.nmae", "Key.11999.name", "key.11999.nam"})
  void amongManyNamesATypoAtEitherEndIsFound(String given) {
    assertThat(many.didYouMean(given)).isEqualTo(" Did you mean \"key.11999.name\"?");
  }

  @Test
  void aNameLikeNoOtherGetsNoSuggestion() {
    assertThat(many.didYouMean("something.else")).isEmpty();
    assertThat(Suggestions.didYouMean("i", List.of("_", "x"))).isEmpty();
  }
}
