package org.packgate.lib.logs;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a column can be, and the names and units that show it. Names are matched as {@link #key}s,
 * and the plainest come first.
 */
@SuppressWarnings("ImmutableEnumChecker") // Its lists cannot be changed.
enum Role {
  TIME(
      Unit.TIME,
      "(test|total|prog|program|run|elapsed)time|test(?!$)|elapsed|timeelapsed|(test|gesamt|lauf|prog|programm|versuchs)zeit|testdauer",
      "time|zeit|(relative|rel)time|duration|dauer|seconds|secs?|sekunden|minutes|minuten|hours|stunden|t(?!$|min$)",
      Words.DATE,
      "t",
      "steptime|schrittzeit|schrittdauer|tstep|step(?!$)"),
  VOLTAGE(
      Unit.VOLTAGE,
      "("
          + Words.PACK
          + ")?(voltage|volts?|spannung|potential)(measured|"
          + Words.PACK
          + ")?|[uv]("
          + Words.PACK
          + ")|("
          + Words.PACK
          + ")[uv]",
      "(cell|zell|zellen)(voltage|spannung)|[euv]cell|eweece|u|v|vol",
      "ewe|e(?!$)",
      Words.NOT_A_READING + ".*(voltage|spannung).*?"),
  CURRENT(
      Unit.CURRENT,
      "("
          + Words.PACK
          + ")?(current|amps|amperes?|strom|stromstaerke)(measured|"
          + Words.PACK
          + ")?|i("
          + Words.PACK
          + ")|("
          + Words.PACK
          + ")[ia]",
      "(cell|zell|zellen)(current|strom)|icell|i|curr?",
      Words.NOT_A_READING + ".*(current|strom).*?"),
  TEMPERATURE(
      Unit.TEMPERATURE,
      "(surface|oberflaechen)" + Words.TEMPERATURE,
      "("
          + Words.PACK
          + "|cell|zell|zellen|(x|volume)averagedcell|avg|mean)?"
          + Words.TEMPERATURE
          + "(measured|cell|avg|"
          + Words.PACK
          + ")?|t(cell|avg|"
          + Words.PACK
          + ")|avgt|t(?!$)"),
  AMBIENT(
      Unit.TEMPERATURE,
      "(ambient|amb|chamber|environment|air|umgebungs|kammer|aussen)"
          + Words.TEMPERATURE
          + "|(t|"
          + Words.TEMPERATURE
          + ")(ambient|amb|chamber)|evtemp"),
  STATE(
      Unit.NONE,
      "state|status|md|step(type|name|mode)|zustand|workmode",
      "mode|modus|command|type|direction"),
  SOC(
      Unit.SHARE,
      "bms(soc|stateofcharge)|socbms",
      "(" + Words.PACK + ")?(soc|stateofcharge|ladezustand)"),
  DATE(Unit.TIME, "unixtime", Words.DATE),
  CYCLE(
      Unit.NONE,
      "cycles?|cyc|(cycle|total)(index|number|num|no|nr|id|count1?|cycles?)|zykl(us|en)(nr|nummer|zahl)?",
      "efc|equivalentfullcycles"),
  CAPACITY(
      Unit.CHARGE,
      "capacity|kapazitaet",
      "(discharge|discharging|dchg|dis)(capacity|cap)|capacitydischarge|entladekapazitaet|qdischarge|qd"),
  DAY(Unit.NONE, "days?|tage?|(age|elapsed|time)days"),
  PROBE(
      Unit.TEMPERATURE,
      "(aux|cell|probe|log|zell)?"
          + Words.TEMPERATURE
          + "[ta]?\\d{1,4}|auxtemp(erature)?|(cell|probe)\\d{1,4}"
          + Words.TEMPERATURE
          + "|t\\d{1,2}"),
  CELL(
      Unit.VOLTAGE,
      "(cell|zelle?)\\d{1,4}(voltage|volts?|spannung)?|(cell(voltage|volts?|v)|[uv]cell|zellspannung)\\d{1,4}"),
  CHARGED(Unit.CHARGE, Words.counter("charge|charging|chg|cha|ch|lade")),
  DISCHARGED(Unit.CHARGE, Words.counter("discharge|discharging|dchg|dis|dch|entlade"));

  /** Those that a user can give a column. */
  static final List<Role> MAPPED = List.copyOf(EnumSet.range(TIME, DAY));

  /**
   * The ranks of {@link #TIME}'s bare names, which may hide a step's time, and of its step names.
   */
  static final int BARE_TIME = 1;

  static final int STEP_TIME = 4;

  private static final int LONGEST_NAME = 100;

  /** Arbin numbers its probes after the unit. */
  private static final Pattern NUMBER_AFTER_UNIT = Pattern.compile("(\\([^()]*\\))_?(\\d+)$");

  private static final class Words {
    static final String PACK =
        "pack|battery|batt?|batterie|akku|terminal|klemmen|total|gesamt|measured|hv|hvbattery";
    static final String TEMPERATURE = "temp(?:erature?)?";
    static final String DATE =
        "date(and)?(time)?(isostring)?|timestamp|(dpt|real|abs|absolute|system|unix|epoch|utc|local)time|epoch|datum(zeit|uhrzeit)?|zeitstempel|uhrzeit|testdate";
    static final String NOT_A_READING =
        "(?!.*(min|max|set|soll|limit|nominal|nenn|rated|aux|range|control|circuit|density|charg|lade|step|cycle|time|cell|\\d))";

    static String counter(String way) {
      return "("
          + way
          + ")(capacity|cap|kapazitaet|(?=m?ah))|(q|ah|capacity|capacitance)("
          + way
          + ")";
    }
  }

  /** How plainly a name shows the role, from 0, and the unit in it. */
  record Match(int rank, @Nullable Unit unit) {}

  private final List<Unit> units;
  private final List<Pattern> names;

  Role(List<Unit> units, String... stems) {
    this.units = units;
    String spellings = units.stream().map(Unit::spellings).collect(Collectors.joining("|"));
    // A units row may repeat the unit that is in the name.
    names =
        Stream.of(stems)
            .map(
                stem ->
                    Pattern.compile(
                        "(?:" + stem + ")(?:(?:in)?(?<unit>" + spellings + ")\\k<unit>?)?"))
            .toList();
  }

  Optional<Match> match(String name) {
    // Bars mark a magnitude, as in BioLogic's |I|/A.
    if (name.length() > LONGEST_NAME || name.startsWith("|")) {
      return Optional.empty();
    }
    String key = key(NUMBER_AFTER_UNIT.matcher(name).replaceFirst("$2$1"));
    if (key.isEmpty() || Character.isDigit(key.charAt(0))) {
      return Optional.empty();
    }
    for (int rank = 0; rank < names.size(); rank++) {
      Matcher matcher = names.get(rank).matcher(key);
      if (matcher.matches()) {
        // A name such as "Volts" or "Minutes" is its own unit.
        String unit = matcher.group("unit");
        return Optional.of(new Match(rank, unit(unit == null ? key : unit).orElse(null)));
      }
    }
    return Optional.empty();
  }

  Optional<Unit> unit(String spelling) {
    return units.stream().filter(unit -> key(spelling).matches(unit.spellings())).findFirst();
  }

  /** The unit that ends a name of any wording, set off by a space or punctuation. */
  Optional<Unit> unitAtEndOf(String name) {
    return unit(
        name.substring(Math.max(0, name.length() - LONGEST_NAME))
            .replaceFirst("^.*[\\s(\\[/_,](?=[^\\s)\\]])", ""));
  }

  List<String> unitSymbols() {
    return units.stream().map(Unit::symbol).distinct().toList();
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A name without its letter case, spacing and punctuation. */
  static String key(String name) {
    StringBuilder key = new StringBuilder();
    name.toLowerCase(Locale.ROOT)
        .replace("°", "deg")
        .replace("º", "deg")
        .replace("℃", "degc")
        .replace("%", "percent")
        .replace("ä", "ae")
        .replace("ß", "ss")
        .replace('µ', 'u')
        .replace('μ', 'u')
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(key::appendCodePoint);
    return key.toString();
  }
}
