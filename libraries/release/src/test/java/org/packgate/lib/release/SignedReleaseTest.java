package org.packgate.lib.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.KeyPair;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignedReleaseTest {
  private static final KeyPair KEYS = Keys.generate();
  private static final List<PublicKey> TRUSTED = List.of(KEYS.getPublic());
  private static final Parcel PARCEL = Parcel.of(new byte[5000]);
  private static final Release RELEASE =
      new Release(
          1_800_000_000_000L,
          List.of("van", "bús \"7\""),
          List.of(
              new Item(
                  Item.Kind.BUNDLE,
                  "org.example",
                  PARCEL,
                  new Item.Patch(PARCEL.sha256(), Parcel.of(new byte[9]))),
              new Item(Item.Kind.FILE, "cells/my cell.json", PARCEL, null)),
          List.of("org.old"),
          List.of("a.cfg"),
          List.of("b.cfg"),
          Set.of(Release.Flag.PARKED),
          20,
          TRUSTED);

  @Test
  void aReleaseComesBackWhole() throws RefusedException {
    assertThat(SignedRelease.verify(SignedRelease.sign(RELEASE, KEYS), TRUSTED)).isEqualTo(RELEASE);
  }

  @Test
  void noByteCanBeChangedOrCutOff() {
    byte[] message = SignedRelease.sign(Release.of(1, "van", RELEASE.items().subList(1, 2)), KEYS);
    for (int i = 0; i < message.length; i += 3) {
      byte[] altered = message.clone();
      altered[i] ^= 1;
      for (byte[] bad : List.of(altered, Arrays.copyOf(message, i))) {
        assertThatThrownBy(() -> SignedRelease.verify(bad, TRUSTED))
            .hasMessageMatching("(unsigned|wrong key|altered): .*");
      }
    }
  }

  @Test
  void anotherKeyIsNamed() {
    KeyPair other = Keys.generate();
    assertThatThrownBy(() -> SignedRelease.verify(SignedRelease.sign(RELEASE, other), TRUSTED))
        .hasMessageStartingWith(
            "wrong key: it is signed with " + Keys.fingerprint(other.getPublic()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[]|lacks an object",
        "{|not valid JSON",
        "{\"version\":2}|has version 2",
        "{\"version\":1,\"reboot\":true}|is not known",
        "{\"version\":1,\"counter\":1.5}|whole number",
        "{\"version\":1,\"counter\":1}|1000 vehicles",
        "{\"version\":1,\"counter\":1,\"vehicles\":[\"van\"]}|changes nothing",
        "{\"version\":1,\"counter\":1,\"vehicles\":[\"van\"],\"keys\":[\"AAAA\"]}|not Ed25519",
        "{\"version\":1,\"counter\":1,\"vehicles\":[\"van\"],\"remove_files\":[\"a\",\"a\"]}|twice"
      })
  void aSignedManifestIsStillChecked(String manifest, String reason) {
    assertThatThrownBy(
            () -> SignedRelease.verify(SignedRelease.sign(manifest.getBytes(UTF_8), KEYS), TRUSTED))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "..",
        "../a",
        "a/../../b",
        "/a",
        "a\\b",
        "a/",
        ".hidden",
        "a/b/c/d/e",
        "a.removed",
        "a\n",
        "C:a"
      })
  void noFileNameLeavesItsFolder(String name) {
    assertThatThrownBy(() -> new Item(Item.Kind.FILE, name, PARCEL, null))
        .hasMessageContaining("is not allowed");
  }
}
