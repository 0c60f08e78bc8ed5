package org.packgate.configuration;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.text.Spelling;

/**
 * One key as its metatype declares it.
 *
 * @param id its name; one that ends in a dot stands for every key with that prefix
 * @param type as a metatype spells it, such as {@code Integer}
 * @param list whether it takes several values, between commas
 */
record Key(
    String id,
    String type,
    boolean list,
    boolean required,
    @Nullable String fallback,
    @Nullable String min,
    @Nullable String max,
    List<String> options) {
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d{1,30}");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,30}([.,]\\d{0,30})?|[.,]\\d{1,30})([eE][+-]?\\d{1,2})?");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  boolean isPrefix() {
    return id.endsWith(".");
  }

  boolean isSecret() {
    return type.equals("Password");
  }

  boolean isText() {
    return isSecret() || type.equals("String");
  }

  /** The value in the one spelling that a component reads; a list has commas between its items. */
  String canonical(String value) throws BadValueException {
    if (!list) {
      return item(value);
    }
    List<String> items = new ArrayList<>();
    for (String item : value.split(",", -1)) {
      if (!item.isBlank()) {
        items.add(item(item.strip()));
      }
    }
    return String.join(",", items);
  }

  private String item(String value) throws BadValueException {
    String typed =
        switch (type) {
          case "Boolean" -> truth(value);
          case "Byte" -> whole(value, Byte.MAX_VALUE);
          case "Short" -> whole(value, Short.MAX_VALUE);
          case "Integer" -> whole(value, Integer.MAX_VALUE);
          case "Long" -> whole(value, Long.MAX_VALUE);
          case "Float", "Double" -> decimal(value);
          default -> text(value);
        };
    if (options.isEmpty() || options.contains(typed)) {
      return typed;
    }
    for (String option : options) {
      if (option.equalsIgnoreCase(typed) || option.equals(value)) {
        return option;
      }
    }
    throw new BadValueException("is not a choice; " + Spelling.hint(value, options));
  }

  private static String truth(String value) throws BadValueException {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> "true";
      case "false", "no", "off", "0" -> "false";
      default -> throw new BadValueException("is neither true nor false");
    };
  }

  private String whole(String value, long largest) throws BadValueException {
    if (!WHOLE.matcher(value).matches() || !inRange(new BigDecimal(value))) {
      throw new BadValueException("is not a whole number" + range());
    }
    BigDecimal number = new BigDecimal(value);
    if (number.abs().compareTo(BigDecimal.valueOf(largest)) > 0) {
      throw new BadValueException("is beyond the limit, " + largest);
    }
    return number.toPlainString();
  }

  private String decimal(String value) throws BadValueException {
    String pointed = value.replace(',', '.').replace('−', '-');
    if (THOUSANDS.matcher(value).matches()) {
      throw new BadValueException(
          "can be read in two ways; write it with a decimal point, or without the comma");
    }
    if (!DECIMAL.matcher(pointed).matches()
        || !inRange(new BigDecimal(pointed))
        || (type.equals("Float") && Float.isInfinite(Float.parseFloat(pointed)))) {
      throw new BadValueException("is not a number" + range());
    }
    return new BigDecimal(pointed).stripTrailingZeros().toPlainString();
  }

  /** For text, a metatype's bounds are on the length. */
  private String text(String value) throws BadValueException {
    if (!inRange(BigDecimal.valueOf(value.length()))) {
      throw new BadValueException("must have a length" + range());
    }
    return value;
  }

  private boolean inRange(BigDecimal number) {
    return (min == null || number.compareTo(new BigDecimal(min)) >= 0)
        && (max == null || number.compareTo(new BigDecimal(max)) <= 0);
  }

  private String range() {
    if (min == null) {
      return max == null ? "" : " of at most " + max;
    }
    return max == null ? " of at least " + min : " from " + min + " to " + max;
  }
}
