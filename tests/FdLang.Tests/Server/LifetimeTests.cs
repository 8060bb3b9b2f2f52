using System.Diagnostics;

namespace FdLang.Tests.Server;

public class LifetimeTests
{
    [Fact]
    public async Task Exit_after_shutdown_ends_the_server_with_code_0()
    {
        await using var client = await LspClient.StartAsync();
        await client.RequestAsync("shutdown");
        await client.NotifyAsync("exit");
        Assert.Equal(0, await client.ExitCodeAsync());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Server_ends_when_its_input_closes(bool initialized)
    {
        var client = initialized ? await LspClient.StartAsync() : new LspClient();
        await client.DisposeAsync();
        Assert.Equal(1, await client.ExitCodeAsync());
    }

    [Fact]
    public async Task Server_ends_when_its_parent_dies()
    {
        // Any process will do. Node is there on every system that builds this, and lives until its input closes.
        using var parent = Process.Start(new ProcessStartInfo("node", "-") { RedirectStandardInput = true })!;
        await using var client = await LspClient.StartAsync(processId: parent.Id);
        parent.StandardInput.Close();
        Assert.Equal(1, await client.ExitCodeAsync());
    }

    [Fact]
    public async Task Client_without_capabilities_is_asked_for_whole_documents()
    {
        await using var client = await LspClient.StartAsync();
        var sync = client.Capabilities["textDocumentSync"]!;
        Assert.Equal(1, (int)(sync is System.Text.Json.Nodes.JsonObject ? sync["change"]! : sync));
    }
}
