using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>A sentence of a proof, which speaks of the cases that meet the hypotheses and one more formula.</summary>
internal sealed record ProofLine(string Text, Formula Supposed)
{
    public static implicit operator ProofLine(string text) => new(text, Formulas.True);

    public static List<ProofLine> Of(IEnumerable<string> sentences) => [.. sentences.Select(text => (ProofLine)text)];

    public ProofLine Under(Formula formula) => this with { Supposed = Formulas.And(Supposed, formula) };
}
