using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Reports;

namespace FoodWebVerify.Cli;

/// <summary>The JSON file of an earlier audit.</summary>
internal static class StoredResult
{
    private const int ByteLimit = 64 * 1024 * 1024;

    public static AuditResult Read(string path) =>
        path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
            ? throw new UsageException(
                $"{path} is a paper file. Name the .json file that `fwverify audit` wrote for it."
            )
            : ResultJson.Read(TextFile.Read(path, ByteLimit).Text, path);
}
