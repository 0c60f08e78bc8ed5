package org.packgate.api.source;

/** The parts of a sample that different sources can supply. */
public enum Reading {
  VOLTAGE,
  CURRENT,
  TEMPERATURE,
  SOC,
  CELLS
}
