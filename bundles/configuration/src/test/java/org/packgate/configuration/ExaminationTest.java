package org.packgate.configuration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExaminationTest {
  private static final Catalog CATALOG = Catalogs.standard();

  private static Verdict examine(String text) {
    return new Examination(CATALOG.schemas().get("packgate.pack"), Catalogs.ENVIRONMENT, text)
        .verdict();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      series = 96   # a comment         | series   | 96
      SERIES=+096                       | series   | 96
      series: "96" # a "comment"        | series   | 96
      series = ${env:COUNT}             | series   | 12
      capacity = 2,9973                 | capacity | 2.9973
      capacity = 0,500                  | capacity | 0.5
      capacity = 1e2                    | capacity | 100
      fast = Yes                        | fast     | true
      format = COMPACT                  | format   | compact
      password = a#b=c                  | password | a#b=c
      password = "a #b"                 | password | a #b
      password = “a b”                  | password | a b
      password = '${x}'                 | password | ${x}
      password = ${env:SECRET}          | password | s3$cr\\et
      cell = C:\\new\\table.json        | cell     | C:\\new\\table.json
      id = van                          | id       | van
      """)
  void readsWhatPeopleWrite(String line, String key, String value) {
    Verdict verdict = examine("id = van\r\n\r\n" + line);
    assertThat(verdict.problems()).isEmpty();
    assertThat(verdict.values()).containsEntry(key, value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      series = 9b              | series = "9b" is not a whole number from 1 to 1000
      series = 1001            | series = "1001" is not a whole number from 1 to 1000
      series =                 | series = "" has no value
      capacity = NaN           | capacity = "NaN" is not a number of at least 0.01
      capacity = 1e999         | capacity = "1e999" is not a number
      capacity = 3d            | capacity = "3d" is not a number
      capacity = 2,900         | capacity = "2,900" can be read in two ways
      fast = ture              | fast = "ture" is neither true nor false
      format = jsno            | format = "jsno" is not a choice; did you mean "json"?
      seires = 96              | "seires" is not a key of packgate.pack; did you mean "series"?
      ID = bus                 | id has another value on line 1
      password hunter2         | is neither key = value nor a # comment
      password = "hunter2      | password opens a quote
      password = #hunter2      | password is cut short by a #
      password = hunter2 #3    | password is cut short by a #
      password = hunter2${x}   | password has a ${ that is not ${env:NAME}
      password = ${env:UNSET}  | password needs the environment variable UNSET, which is not set
      series = ${env:SECRET}   | series = "${env:SECRET}" is not a whole number
      series = a://u:hunter2@h | series = "a://***@h" is not
      """)
  void namesLineAndCauseButNoSecret(String line, String message) {
    assertThat(examine("id = van\n" + line + "\n").problems())
        .singleElement()
        .satisfies(
            problem ->
                assertThat(problem.in(Path.of("p.cfg")))
                    .startsWith("p.cfg:2: " + message)
                    .doesNotContain("hunter2"));
  }

  @Test
  void refusesFilesWithNothingInThem() {
    assertThat(examine(" \r\n").problems()).singleElement().asString().contains("is empty");
    assertThat(examine("# id = van\n").problems())
        .singleElement()
        .asString()
        .contains("id is missing");
    assertThat(examine("id = van\n\0\0\0").problems())
        .singleElement()
        .asString()
        .contains("is not text");
  }

  @Test
  void aCheckCannotRevealAVariable() {
    Verdict verdict =
        new Examination(
                CATALOG.schemas().get("packgate.pack"),
                Catalogs.ENVIRONMENT,
                "id = van\ncell = ${env:SECRET}")
            .checkedBy(CATALOG, new ConfigFolder(Path.of(".")))
            .verdict();
    assertThat(verdict.problems())
        .containsExactly(
            new Problem(2, "cell", "cell = \"${env:SECRET}\" does not exist: ${env:SECRET}"));
  }

  @Test
  void aFloodOfErrorsIsCutShort() {
    assertThat(examine("x = 1\n".repeat(5000)).problems()).hasSize(21);
  }
}
