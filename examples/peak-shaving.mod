# A battery cuts a factory's bill, which has a charge on the day's peak and a tariff in three blocks.

set HOURS := 0..23;
param load {t in HOURS} := 300 + 250 * exp(-((t - 13) / 3)^2);   # kW
param capacity := 400;                                          # kWh
param rating := 120;                                            # kW
param peak_price := 0.9;                                        # for each kW of the peak
param wear := 0.02;                                             # for each kWh in or out

var discharge {HOURS} >= -rating, <= rating;
var stored {HOURS} >= 0, <= capacity;
var grid {t in HOURS} = load[t] - discharge[t];

minimize bill:
    peak_price * max {t in HOURS} grid[t]
    + sum {t in HOURS} <<320, 450; 0.10, 0.13, 0.22>> grid[t]
    + wear * sum {t in HOURS} abs(discharge[t]);

subject to balance {t in HOURS}: stored[(t + 1) mod 24] = stored[t] - discharge[t];
