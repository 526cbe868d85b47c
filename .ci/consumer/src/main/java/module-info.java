module consumer {
  requires org.mlstab.complex;
  requires org.mlstab.decimal;
  requires org.mlstab.real;
}
