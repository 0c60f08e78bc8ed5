// The JSON that the page reads. docs/commands.md and docs/dashboard.md describe it.
type Figure = number | null;

export interface Alarm {
  kind: string;
  severity: string;
  message: string;
  time: number;
  clock?: string;
}

export interface Life {
  phase: string;
  cycle: Figure;
  eol_cycle: Figure;
  eol_low: Figure;
  eol_high: Figure;
  rul_cycles: Figure;
  rul_days: Figure;
  rul_days_low: Figure;
  rul_days_high: Figure;
  knee: boolean;
  note: string;
  band: [soh: number, cycle: number, low: number, high: Figure][];
}

export interface Status {
  id?: string | null;
  method?: string;
  soc?: Figure;
  soc_low?: Figure;
  soc_high?: Figure;
  soh?: Figure;
  voltage_v?: Figure;
  current_a?: Figure;
  temperature_c?: Figure;
  sample_age_s?: Figure;
  stale: boolean;
  waiting_for: string[];
  warnings?: string[];
  source?: { state: string } | null;
  outlook?: { energy_wh: Figure; time_to_empty_s: Figure; time_to_full_s: Figure };
  cells?: { weakest: number; soc_spread: number; soc_offsets: number[]; capacities: number[] };
  totals?: { cycles: number };
  life?: Life;
  alarms?: { active: Alarm[]; ended: Alarm[] };
  uplink?: {
    broker: string;
    connected: boolean;
    waiting: number;
    acknowledged: number;
    dropped: number;
    month_bytes?: number;
    budget?: { limit_bytes?: number; used_bytes?: number; slowdown?: number; spent?: boolean };
  };
  modem?: { state: string; registration: string; signal_dbm?: number; operator?: string };
  update?: {
    state: string;
    release?: string;
    reason?: string;
    changes?: string[] | string;
    received_bytes?: number;
    total_bytes?: number;
    audit?: { time: number; release?: string }[];
  };
  set?: {
    mode: string;
    reason?: string;
    outcome?: { tag: string; result: string; reason: string };
  };
  bundles?: { name: string; version: string; state: string; sha256: string }[];
}

export interface KeyPoint {
  rate_c: number;
  temperature_c: number;
  soc: number;
  share: number;
  profile_share: number;
  learned: boolean;
}

export interface Pack {
  series?: number;
  parallel?: number;
  rated_ah?: number;
  cell_volts?: Figure[];
  soh_sigma?: Figure;
  soh_readings?: number;
  soh_history?: { cycle: number[]; measured: number[]; estimated: number[] };
  lattice?: {
    stretches: number;
    offset_c: number;
    charge: KeyPoint[];
    discharge: KeyPoint[];
  } | null;
}

export interface History {
  span_s: number;
  elapsed_s: number[];
  voltage_v: Figure[];
  current_a: Figure[];
  temperature_c: Figure[];
}

export type View = (status: Status, pack: Pack) => void;
