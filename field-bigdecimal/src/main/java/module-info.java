import org.jspecify.annotations.NullMarked;

/** BigDecimal at any precision, and exact rationals. */
@NullMarked
module org.mlstab.decimal {
  requires transitive org.mlstab.core;
  requires transitive org.apache.commons.numbers.fraction;
  requires org.apache.commons.numbers.core;
  requires com.google.common;

  exports org.mlstab.decimal;
}
