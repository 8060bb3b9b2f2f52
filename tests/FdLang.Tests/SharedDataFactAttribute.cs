namespace FdLang.Tests;

/// <summary>A test that reads third-party data, and is skipped where that is absent.</summary>
public sealed class SharedDataFactAttribute : FactAttribute
{
    public SharedDataFactAttribute()
    {
        if (!Directory.Exists(Repository.SharedData))
        {
            Skip = "The third-party data folder is not beside the checkout.";
        }
    }
}
