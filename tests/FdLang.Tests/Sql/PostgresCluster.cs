using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace FdLang.Tests.Sql;

/// <summary>A test that needs PostgreSQL. Where it is not installed the test is skipped, except in CI, where it fails.</summary>
public sealed class PostgresFactAttribute : FactAttribute
{
    public PostgresFactAttribute() => Skip = PostgresCluster.ReasonToSkip;
}

public sealed class PostgresTheoryAttribute : TheoryAttribute
{
    public PostgresTheoryAttribute() => Skip = PostgresCluster.ReasonToSkip;
}

/// <summary>A PostgreSQL server of the tests' own, on loopback in a temporary folder, started on first use.</summary>
public sealed class PostgresCluster : IDisposable
{
    private const string Debian = "/usr/lib/postgresql";

    private string? _folder;
    private int _port;
    private int _databases;

    public static string? Programs { get; } = (Directory.Exists(Debian) ? Directory.GetDirectories(Debian) : [])
        .Select(version => Path.Combine(version, "bin"))
        .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
        .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")));

    public static string? ReasonToSkip =>
        Programs is null && Environment.GetEnvironmentVariable("CI") != "true" ? "PostgreSQL is not installed." : null;

    // The server refuses to run as root.
    private static string? ServerUser => Environment.IsPrivilegedProcess ? "nobody" : null;

    public string CreateDatabase()
    {
        if (_folder is null)
        {
            Start();
        }

        var name = $"test{_databases++}";
        Execute("postgres", $"CREATE DATABASE {name}");
        return name;
    }

    /// <summary>Runs a script and gives its rows, one a line. The first error throws.</summary>
    public string Execute(string database, string script) =>
        Run(Program("psql"), [.. Connection(database), "-XqAt", "--set=ON_ERROR_STOP=1"], script).TrimEnd();

    public string Dump(string database, params string[] options) =>
        Run(Program("pg_dump"), [.. Connection(database), .. options]);

    public void Dispose()
    {
        if (_folder is not null)
        {
            Run(Program("pg_ctl"), ["stop", "-D", $"{_folder}/data", "-m", "immediate"], user: ServerUser);
            Directory.Delete(_folder, recursive: true);
        }
    }

    private static string Program(string name) =>
        Path.Combine(Programs ?? throw new InvalidOperationException("PostgreSQL is not installed."), name);

    private string[] Connection(string database) => ["-h", "127.0.0.1", "-p", $"{_port}", "-U", "tester", "-d", database];

    private void Start()
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            _port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        _folder = Directory.CreateTempSubdirectory("fdpg-postgres-").FullName;
        if (ServerUser is not null)
        {
            Run("chown", [ServerUser, _folder]);
        }

        var data = $"{_folder}/data";
        var options = $"-p {_port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off";
        Run(Program("initdb"), [data, "-U", "tester", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"], user: ServerUser);
        Run(Program("pg_ctl"), ["start", "-D", data, "-l", $"{_folder}/log", "-o", options], user: ServerUser);
    }

    private string Run(string program, string[] arguments, string input = "", string? user = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            UserName = user,
            WorkingDirectory = _folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The user's own settings could point a client at another server.
        start.Environment.Keys.Where(key => key.StartsWith("PG", StringComparison.Ordinal)).ToList()
            .ForEach(key => start.Environment.Remove(key));
        start.Environment["PGCLIENTENCODING"] = "UTF8";

        using var process = Process.Start(start)!;
        var errors = "";
        process.ErrorDataReceived += (_, line) => errors += $"{line.Data}\n";
        process.BeginErrorReadLine();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException(errors);
    }
}
