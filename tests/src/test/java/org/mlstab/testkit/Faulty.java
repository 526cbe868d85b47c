package org.mlstab.testkit;

import static java.lang.reflect.InvocationHandler.invokeDefault;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.function.Function;
import org.mlstab.algebra.Field;

/** Plants a fault in a field. */
final class Faulty {
  private Faulty() {}

  /** Returns the field on the reference space, with the methods of one name replaced. */
  @SuppressWarnings("unchecked")
  static <T> Field<T> of(Field<T> field, String name, Function<Object[], Object> replacement) {
    return (Field<T>)
        Proxy.newProxyInstance(
            Field.class.getClassLoader(),
            new Class<?>[] {Field.class},
            (proxy, method, args) -> {
              if (method.getName().equals(name)) {
                return replacement.apply(args);
              }
              if (Set.of("space", "withKernels").contains(method.getName())) {
                return invokeDefault(proxy, method, args);
              }
              try {
                return method.invoke(field, args);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }
}
