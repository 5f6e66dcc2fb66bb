package org.fairfeeder.cli;

import java.math.BigDecimal;
import org.fairfeeder.text.Text;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a share, as 0.8 or as 80%. Its range is checked where it is used. */
final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
        String number = text.strip();
        try {
            return number.endsWith("%")
                    ? new BigDecimal(number.substring(0, number.length() - 1).strip())
                            .scaleByPowerOfTen(-2)
                            .doubleValue()
                    : Double.parseDouble(number);
        } catch (NumberFormatException | ArithmeticException unreadable) {
            throw new TypeConversionException(Text.quoted(text) + " is not a share. Write it as 0.8 or as 80%");
        }
    }
}
