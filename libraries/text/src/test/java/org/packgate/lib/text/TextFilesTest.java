package org.packgate.lib.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void readsTheSameHoweverItWasSaved(String charset, boolean marked) {
    String text = "id = Köln € 25 °C";
    assertThat(
            TextFiles.decode(((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset))))
        .isEqualTo(text);
  }

  @Test
  void refusesALongFileByName(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("big.cfg"), new byte[1025]);
    assertThatThrownBy(() -> TextFiles.read(file, 1024))
        .hasMessageEndingWith("big.cfg: is over the limit of 1 KB");
  }
}
