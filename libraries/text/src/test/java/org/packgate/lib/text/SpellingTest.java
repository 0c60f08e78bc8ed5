package org.packgate.lib.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  private static final List<String> KEYS = List.of("series", "parallel", "id");

  @ParameterizedTest
  @CsvSource({"seires,series", "paralel,parallel", "SERIES,series", "di,id"})
  void findsTheWordBehindASlip(String typed, String meant) {
    assertThat(Spelling.closest(typed, KEYS)).contains(meant);
  }

  @Test
  void listsTheChoicesWhenNothingIsClose() {
    assertThat(Spelling.hint("voltage", KEYS)).isEqualTo("choose from id, parallel, series");
  }
}
