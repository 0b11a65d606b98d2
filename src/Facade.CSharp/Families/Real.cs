namespace Lifetime;

/// <summary>
/// A differentiable number, for writing your own families and quantities. Arithmetic on it records a formula, which
/// is differentiated and compiled. It has no value to branch on: use <see cref="IfLess"/>.
/// </summary>
public readonly struct Real
{
    private readonly Core.Real? inner;

    internal Real(Core.Real inner) => this.inner = inner;

    internal Core.Real Inner => inner ?? Core.Real.Zero;

    /// <summary>A constant.</summary>
    public static implicit operator Real(double value) => new(Core.RealModule.constant(value));

    /// <summary>The sum.</summary>
    public static Real operator +(Real a, Real b) => new(a.Inner + b.Inner);

    /// <summary>The difference.</summary>
    public static Real operator -(Real a, Real b) => new(a.Inner - b.Inner);

    /// <summary>The product. Zero times anything, even infinity, is zero.</summary>
    public static Real operator *(Real a, Real b) => new(a.Inner * b.Inner);

    /// <summary>The quotient.</summary>
    public static Real operator /(Real a, Real b) => new(a.Inner / b.Inner);

    /// <summary>The negative.</summary>
    public static Real operator -(Real a) => new(-a.Inner);

    /// <summary>eˣ.</summary>
    public static Real Exp(Real x) => new(Core.Real.Exp(x.Inner));

    /// <summary>The natural logarithm.</summary>
    public static Real Log(Real x) => new(Core.Real.Log(x.Inner));

    /// <summary>The square root.</summary>
    public static Real Sqrt(Real x) => new(Core.Real.Sqrt(x.Inner));

    /// <summary>The absolute value.</summary>
    public static Real Abs(Real x) => new(Core.Real.Abs(x.Inner));

    /// <summary>xʸ, for x ≥ 0 or a small whole constant y.</summary>
    public static Real Pow(Real x, Real y) => new(Core.Real.Pow(x.Inner, y.Inner));

    /// <summary>log(1 + x), accurate near 0.</summary>
    public static Real Log1p(Real x) => new(Core.RealModule.log1p(x.Inner));

    /// <summary>eˣ − 1, accurate near 0.</summary>
    public static Real Expm1(Real x) => new(Core.RealModule.expm1(x.Inner));

    /// <summary>log(1 − eˣ), for x ≤ 0: the log of one tail from the log of the other.</summary>
    public static Real Log1mExp(Real x) => new(Core.RealModule.log1mExp(x.Inner));

    /// <summary>log(eᵃ + eᵇ), without overflow.</summary>
    public static Real LogSumExp(Real a, Real b) => new(Core.RealModule.logSumExp(a.Inner, b.Inner));

    /// <summary>log Φ(x), accurate in both tails.</summary>
    public static Real LogNormalCdf(Real x) => new(Core.RealModule.logNormalCdf(x.Inner));

    /// <summary>log Γ(x), for x above 0.</summary>
    public static Real LogGamma(Real x) => new(Core.RealModule.logGamma(x.Inner));

    /// <summary>ψ(x), the derivative of log Γ.</summary>
    public static Real Digamma(Real x) => new(Core.RealModule.digamma(x.Inner));

    /// <summary>log P(shape, x), the regularised lower incomplete gamma.</summary>
    public static Real LogGammaLower(Real shape, Real x) => new(Core.RealModule.logGammaLower(shape.Inner, x.Inner));

    /// <summary>log Q(shape, x), the regularised upper incomplete gamma.</summary>
    public static Real LogGammaUpper(Real shape, Real x) => new(Core.RealModule.logGammaUpper(shape.Inner, x.Inner));

    /// <summary>One value where a is less than b, and another elsewhere. The branch not taken may be NaN.</summary>
    public static Real IfLess(Real a, Real b, Real whenLess, Real otherwise) =>
        new(Core.RealModule.ifLess(a.Inner, b.Inner, whenLess.Inner, otherwise.Inner));

    /// <summary>The value of a constant; any other is only a formula.</summary>
    public override string ToString() => Inner.ToString();
}
