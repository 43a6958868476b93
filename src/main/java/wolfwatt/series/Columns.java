package wolfwatt.series;

import java.util.Locale;

/** The column names of forecasts, histories and schedules. */
public final class Columns {
  public static final String LOAD_KW = "load_kw";
  public static final String PRICE = "price";
  public static final String PRICE_SIGMA = "price_sigma";
  public static final String EXPORT_PRICE = "export_price";
  public static final String GRID_CO2_KG_PER_MWH = "grid_co2_kg_per_mwh";
  public static final String IRRADIANCE_W_M2 = "irradiance_w_m2";
  public static final String WIND_SPEED_M_S = "wind_speed_m_s";
  public static final String TEMPERATURE_C = "temperature_c";

  private Columns() {}

  public static String powerKw(String assetId) {
    return assetId.toLowerCase(Locale.ROOT) + "_kw";
  }

  public static String sigmaKw(String assetId) {
    return assetId.toLowerCase(Locale.ROOT) + "_sigma_kw";
  }
}
