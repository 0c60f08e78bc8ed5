package org.packgate.uplink.gprs;

/** What may stand between quotes in an AT command, which has no dependable way of escaping. */
final class AtText {
  static final String NAME_RULE = "must be made of letters, digits, dots, dashes and underscores";
  static final String TEXT_RULE =
      "must be plain ASCII, without quotes, backslashes, semicolons or control characters";

  private AtText() {}

  /** A host or an access point. */
  static boolean isName(String text) {
    return text.matches("[\\w.-]{1,253}");
  }

  static boolean isText(String text) {
    return text.matches("[ -~&&[^\"\\\\;]]{0,253}");
  }

  static boolean isPin(String text) {
    return text.matches("\\d{4,8}");
  }

  static String quoted(String text) throws Trouble {
    if (!isText(text)) {
      throw new Trouble(Trouble.Reach.CONNECTION, "a setting " + TEXT_RULE);
    }
    return '"' + text + '"';
  }
}
