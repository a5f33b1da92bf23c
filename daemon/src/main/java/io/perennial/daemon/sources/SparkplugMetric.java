package io.perennial.daemon.sources;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.PropertySet;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.PropertyValue;
import org.jspecify.annotations.Nullable;

/**
 * What a birth certificate declares of a metric, and later messages leave out.
 *
 * @param unit its {@code engUnit} property, or empty
 */
record SparkplugMetric(String name, int datatype, String unit) {
  private static final int GOOD_QUALITY = 192;
  private static final int MAX_UNIT_CHARS = 16;

  static SparkplugMetric declaredBy(Metric metric) {
    String unit = property(metric, "engUnit").map(PropertyValue::getStringValue).orElse("");
    return new SparkplugMetric(
        metric.getName(), metric.getDatatype(), unit.length() > MAX_UNIT_CHARS ? "" : unit);
  }

  DeviceMemory.Declared under(@Nullable Long alias) {
    return new DeviceMemory.Declared(alias, name, datatype, unit);
  }

  /** Adds a value of this metric, unless it is null, of bad quality or no single value. */
  void addTo(ObjectNode values, Metric metric) {
    int quality = property(metric, "Quality").map(PropertyValue::getIntValue).orElse(GOOD_QUALITY);
    if (metric.getIsNull() || quality != GOOD_QUALITY) {
      return;
    }
    switch (metric.getValueCase()) {
      case INT_VALUE -> addNumber(values, Long.toString(widened(metric.getIntValue())));
      case LONG_VALUE -> addNumber(values, Long.toString(metric.getLongValue()));
      case FLOAT_VALUE -> addNumber(values, Float.toString(metric.getFloatValue()));
      case DOUBLE_VALUE -> addNumber(values, Double.toString(metric.getDoubleValue()));
      case BOOLEAN_VALUE -> values.put(name, metric.getBooleanValue());
      case STRING_VALUE -> values.put(name, metric.getStringValue());
      default -> {}
    }
  }

  /** As text, so that a float's 3.3 does not become a double's 3.2999999523. */
  private void addNumber(ObjectNode values, String number) {
    values.put(name, (number + " " + unit).strip());
  }

  /** Every short integer travels in 32 unsigned bits. */
  private long widened(int bits) {
    return switch (datatype) {
      case DataType.Int8_VALUE -> (byte) bits;
      case DataType.Int16_VALUE -> (short) bits;
      case DataType.UInt32_VALUE -> Integer.toUnsignedLong(bits);
      default -> bits;
    };
  }

  private static Optional<PropertyValue> property(Metric metric, String key) {
    PropertySet properties = metric.getProperties();
    int index = properties.getKeysList().indexOf(key);
    return index >= 0 && index < properties.getValuesCount()
        ? Optional.of(properties.getValues(index))
        : Optional.empty();
  }
}
